//! Hands the linker each image's memory map.

fn main() {
    for (image, map) in [
        ("arithmetic", "large"),
        ("measure", "large"),
        ("micro-bit", "micro-bit"),
        ("no-panic", "large"),
        ("numbers-only", "large"),
    ] {
        println!("cargo::rustc-link-arg-bin={image}=-L{}/{map}", env!("CARGO_MANIFEST_DIR"));
        println!("cargo::rustc-link-arg-bin={image}=-Tlink.x");
        println!("cargo::rerun-if-changed={map}/memory.x");
    }
}
