fn main() {
    unleft_build::process_src().unwrap();
}
