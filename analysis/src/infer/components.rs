//! Strongly connected components, by Tarjan's algorithm.

use bromo_syntax::stack;

/// The components that can be reached from `roots` among nodes `0..size`, each after all that it depends on.
pub(crate) fn components<I: IntoIterator<Item = usize>>(
    size: usize,
    roots: impl IntoIterator<Item = usize>,
    dependencies: impl Fn(usize) -> I,
) -> Vec<Vec<usize>> {
    let mut search = Search { marks: vec![Mark::Unseen; size], open: Vec::new(), found: Vec::new() };
    for root in roots {
        search.visit(root, &dependencies);
    }
    search.found
}

#[derive(Clone, Copy)]
enum Mark {
    Unseen,
    /// At this depth of [`Search::open`].
    Open(usize),
    Done,
}

struct Search {
    marks: Vec<Mark>,
    open: Vec<usize>,
    found: Vec<Vec<usize>>,
}

impl Search {
    /// The least depth of an open node that can be reached from this one.
    fn visit<I: IntoIterator<Item = usize>>(&mut self, node: usize, dependencies: &impl Fn(usize) -> I) -> usize {
        if stack::is_low() {
            return stack::grow(|| self.visit(node, dependencies));
        }
        let depth = match self.marks[node] {
            Mark::Unseen => self.open.len(),
            Mark::Open(depth) => return depth,
            Mark::Done => return usize::MAX,
        };
        self.marks[node] = Mark::Open(depth);
        self.open.push(node);
        let least = dependencies(node).into_iter().map(|next| self.visit(next, dependencies)).fold(depth, usize::min);
        if least == depth {
            let mut component = self.open.split_off(depth);
            component.sort_unstable();
            component.iter().for_each(|&member| self.marks[member] = Mark::Done);
            self.found.push(component);
        }
        least
    }
}
