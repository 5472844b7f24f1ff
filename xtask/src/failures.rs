//! Listing the failures of one kind by a few examples.

pub(crate) fn list(kind: &str, places: &[String], examples: usize) {
    println!("{:7}  {kind}", places.len());
    // Neighbours tend to have one cause, so the examples are spread out.
    let spread = places.iter().step_by((places.len() / examples.max(1)).max(1));
    spread.take(examples).for_each(|place| println!("         {place}"));
}
