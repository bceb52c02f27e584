//! Input that keeps the server reasoning for as long as it is allowed.

/// `Crowd` puts one pigeon more than there are holes into holes of their own. So it is empty,
/// but every tableau proof of that is exponentially long.
pub fn pigeonhole(holes: usize) -> String {
    let mut text = String::new();
    for pigeon in 0..=holes {
        let places: Vec<_> = (0..holes).map(|hole| format!("P{pigeon}H{hole}")).collect();
        text += &format!("Crowd ⊑ {}\n", places.join(" ⊔ "));
        for (other, hole) in (0..pigeon).flat_map(|other| (0..holes).map(move |hole| (other, hole)))
        {
            text += &format!("Crowd ⊑ ¬P{pigeon}H{hole} ⊔ ¬P{other}H{hole}\n");
        }
    }
    text + "concept Goal\n# @missing Crowd ⊑ Goal\n"
}
