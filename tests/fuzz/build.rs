fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut configuration = unleft_build::Configuration::new();
    configuration.set_out_dir(std::env::var("OUT_DIR")?);
    configuration.process_file("../grammars/hostile/recovering_program.grammar")?;
    configuration.process_file("../grammars/textbook/script.grammar")?;
    configuration.process_file("../grammars/textbook/operators.grammar")
}
