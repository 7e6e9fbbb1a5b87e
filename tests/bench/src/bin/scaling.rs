//! How the time of unleft's parsers grows with ten times the input.

use unleft_bench::growth::workloads;
use unleft_bench::measure::{best_of, print_header, print_row, seconds};

fn main() {
    print_header(&["Input", "ms for 4 MB", "ms for 40 MB", "Ratio", "With ten results kept"]);
    for workload in workloads() {
        let inputs = workload.inputs();
        // One small result fits memory that is mapped already. Ten need as much fresh memory as the large one.
        let [small, large, ten] = best_of(7, |contender| match inputs.get(contender) {
            Some(input) => seconds(|| (workload.parse)(input)),
            None => seconds(|| [inputs[0]; 10].map(workload.parse)),
        });
        let figures = [small * 1e3, large * 1e3, large / small, 10.0 * large / ten];
        print_row(workload.name, figures.map(|figure| format!("{figure:.1}")));
    }
}
