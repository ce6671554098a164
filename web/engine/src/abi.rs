//! The module's exports and imports. `web/src/instance.ts` is the other side.
//!
//! The page reserves room, writes a name and a body into it, and says how long the name is.

use std::cell::RefCell;
use std::panic;

use crate::Engine;

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// The page copies the text at once, and writes nothing.
    #[link_name = "say"]
    safe fn say_bytes(start: *const u8, length: usize);
    safe fn progress(share: f64);
}

thread_local! {
    static ENGINE: RefCell<Engine> = RefCell::default();
    static INBOX: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

fn say(text: &str) {
    say_bytes(text.as_ptr(), text.len());
}

/// The name and the body that the page wrote.
fn receive(name_length: usize) -> (String, Vec<u8>) {
    let mut body = INBOX.take();
    let name: Vec<u8> = body.drain(..name_length).collect();
    (String::from_utf8_lossy(&name).into_owned(), body)
}

#[unsafe(no_mangle)]
extern "C" fn jiban_reserve(length: usize) -> *mut u8 {
    // All work starts here, and a trap alone would not tell its cause.
    panic::set_hook(Box::new(|cause| say(&cause.to_string())));
    INBOX.set(vec![0; length]);
    INBOX.with_borrow_mut(Vec::as_mut_ptr)
}

#[unsafe(no_mangle)]
extern "C" fn jiban_forget() {
    ENGINE.with_borrow_mut(Engine::forget_files);
}

#[unsafe(no_mangle)]
extern "C" fn jiban_store(name_length: usize) {
    let (name, bytes) = receive(name_length);
    ENGINE.with_borrow_mut(|engine| engine.store(&name, bytes));
}

#[unsafe(no_mangle)]
extern "C" fn jiban_call(name_length: usize) {
    let (name, request) = receive(name_length);
    let request = String::from_utf8_lossy(&request);
    say(&ENGINE.with_borrow(|engine| engine.call(&name, &request, &mut |share| progress(share))));
}
