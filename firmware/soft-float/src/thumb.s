.macro function name
    .global \name
    .type \name, %function
\name:
.endm

.macro exchange first, second
    movs r6, \first
    movs \first, \second
    movs \second, r6
.endm

.section .text.jiban_soft_float, "ax"

function __aeabi_dsub
    mov r12, r2
    movs r2, #1
    lsls r2, #31
    eors r3, r2
    mov r2, r12
function __aeabi_dadd
    push {{r3-r7, lr}}
    @ The larger comes first.
    lsls r4, r1, #1
    lsls r5, r3, #1
    cmp r4, r5
    bhi 2f
    bne 1f
    cmp r0, r2
    bhs 2f
1:  exchange r0, r2
    exchange r1, r3
    exchange r4, r5
2:  lsrs r4, #21
    lsrs r5, #21
    cmp r5, #64
    blo .Ltiny
    lsrs r6, r4, #4
    cmp r6, #127
    beq .Lany_sum
    subs r5, r4, r5
    cmp r5, #32
    bhs .Lany_sum
    movs r4, r1
    eors r4, r3
    mov r12, r4
    @ The smaller's significand, shifted into r3:r2:r6 without loss.
    lsls r3, #12
    adds r3, #1
    movs r7, #12
    rors r3, r7
    movs r7, #32
    subs r7, r5
    movs r6, r2
    lsls r6, r7
    lsrs r2, r5
    movs r4, r3
    lsls r4, r7
    orrs r2, r4
    lsrs r3, r5
    @ It goes onto the larger as that is packed. The sum is right if the sign and exponent in r4 stay.
    lsrs r4, r1, #20
    mov r5, r12
    lsls r5, #1
    bcs .Lopposed
    adds r0, r2
    adcs r1, r3
    lsrs r5, r1, #20
    cmp r5, r4
    bne .Lcarry

    @ r6 is what lies below the last place. A tie goes to even.
.Lround:
    lsls r6, #1
    bcc .Lreturn
    bne 1f
    lsrs r5, r0, #1
    bcc .Lreturn
1:  adds r0, #1
    bcc .Lreturn
    adds r1, #1
.Lreturn:
    pop {{r3-r7, pc}}

.Lcarry:
    subs r5, r4, #1
    lsls r5, #20
    subs r1, r5
    lsrs r6, #1
    lsls r5, r0, #31
    orrs r6, r5
    lsrs r0, #1
    lsls r5, r1, #31
    orrs r0, r5
    lsrs r1, #1
.Lpack:
    lsls r4, #20
    adds r1, r4
    b .Lround

.Lopposed:
    rsbs r6, r6, #0
    sbcs r0, r2
    sbcs r1, r3
    lsrs r5, r1, #20
    cmp r5, r4
    beq .Lround
    subs r4, #1
    lsls r5, r4, #20
    subs r1, r5
    movs r5, r1
    orrs r5, r0
    orrs r5, r6
    beq .Lreturn
1:  subs r4, #1
    lsls r6, #1
    adcs r0, r0
    adcs r1, r1
    lsrs r5, r1, #20
    beq 1b
    b .Lpack

    @ Adding zero to a normal number changes nothing.
.Ltiny:
    lsls r5, r3, #1
    orrs r5, r2
    bne .Lany_sum
    cmp r4, #0
    bne .Lreturn
.Lany_sum:
    bl {add}
    b .Lreturn

.Lany_product:
    bl {multiply}
    b .Lreturn

@ The four digits of a significand, of 14 bits, in r4 to r7, without the leading bit.
.macro digits low, high
    lsls r4, \low, #18
    lsrs r4, #18
    lsls r5, \low, #4
    lsrs r5, #18
    lsrs \low, #28
    lsls r6, \high, #22
    lsrs r6, #18
    orrs r6, \low
    lsls r7, \high, #12
    lsrs r7, #22
.endm

@ Adds to r0 the product of a digit and the one on the stack at `place`.
.macro term digit, place
    ldr r1, [sp, #4 * \place]
    muls r1, \digit, r1
    adds r0, r1
.endm

@ Moves r0's last digit to the top of `into`.
.macro carry into
    lsls \into, r0, #18
    lsrs r0, #14
.endm

function __aeabi_dmul
    push {{r3-r7, lr}}
    @ Exponents from 0x210 to 0x5EF give a normal product. Its leading bit adds 1 to the exponent.
.if {m0}
    lsls r4, r1, #1
    lsrs r4, #21
    lsls r5, r3, #1
    lsrs r5, #21
    movs r6, #0x21
    lsls r6, #4
    subs r4, r6
    subs r5, r6
    movs r6, #0x3E
    lsls r6, #4
    cmp r4, r6
    bhs .Lany_product
    cmp r5, r6
    bhs .Lany_product
    adds r4, r5
    adds r4, #0x20
    lsls r4, #20
    movs r5, r1
    eors r5, r3
    lsrs r5, #31
    lsls r5, #31
    adds r4, r5
    mov r12, r4

    digits r2, r3
    movs r3, #1
    lsls r3, #10
    adds r7, r3
    push {{r4-r7}}
    digits r0, r1
    adds r7, r3
    ldr r0, [sp]
    muls r0, r4, r0
    carry r2
    term r4, 1
    term r5, 0
    carry r1
    orrs r2, r1
    term r4, 2
    term r5, 1
    term r6, 0
    carry r1
    orrs r2, r1
    term r4, 3
    term r5, 2
    term r6, 1
    term r7, 0
    carry r3
    term r5, 3
    term r6, 2
    term r7, 1
    carry r4
    term r6, 3
    term r7, 2
    ldr r1, [sp, #12]
    add sp, #16
    muls r1, r7, r1
    @ r1:r0 gets the product from bit 43 up, and its last bit tells whether any below is set.
    lsls r1, #9
    lsrs r5, r0, #5
    adds r1, r5
    lsls r0, #27
    lsrs r4, #5
    orrs r0, r4
    lsrs r4, r3, #19
    orrs r0, r4
    lsls r3, #13
    orrs r2, r3
    beq 1f
    movs r2, #1
    orrs r0, r2
1:  lsrs r4, r1, #30
    bne 2f
    adds r0, r0
    adcs r1, r1
2:  lsls r6, r0, #22
    lsrs r0, #10
    lsls r5, r1, #22
    orrs r0, r5
    lsrs r1, #10
    add r1, r12
    b .Lpack
.else
    ubfx r4, r1, #20, #11
    ubfx r5, r3, #20, #11
    sub r4, #0x210
    sub r5, #0x210
    cmp r4, #0x3E0
    it lo
    cmplo r5, #0x3E0
    bhs .Lany_product
    adds r4, r5
    adds r4, #0x21
    eor r5, r1, r3
    lsrs r5, #31
    orr r4, r4, r5, lsl #11

    movs r5, #1
    bfi r1, r5, #20, #12
    bfi r3, r5, #20, #12
    movs r5, #0
    movs r7, #0
    umull r12, r6, r0, r2
    umlal r6, r5, r1, r2
    umlal r6, r5, r0, r3
    umlal r5, r7, r1, r3
    cmp r12, #0
    it ne
    orrne r6, #1
    lsrs r0, r7, #9
    bne 1f
    subs r4, #1
    lsls r6, #1
    adcs r5, r5
    adcs r7, r7
1:  lsls r1, r7, #11
    orr r1, r1, r5, lsr #21
    lsls r0, r5, #11
    orr r0, r0, r6, lsr #21
    lsls r6, #11
    b .Lpack
.endif
