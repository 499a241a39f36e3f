//! Tells the crate how it is optimised. Its vector code is slower than its scalar code unless the compiler inlines
//! and unrolls it.

fn main() {
    let level = std::env::var("OPT_LEVEL").unwrap_or_default();
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(opt_level, values(any()))");
    println!("cargo::rustc-cfg=opt_level={level:?}");
}
