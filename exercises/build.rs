fn main() {
    // The files are embedded, so a change in any of them is a change in the crate.
    println!("cargo::rerun-if-changed=problems");
    println!("cargo::rerun-if-changed=assignments");
}
