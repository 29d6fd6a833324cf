//! Walks over a directed graph, given as the successors of each vertex. None of them recurses.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

/// The strongly connected components, each sorted and after all that it leads to. This is Tarjan's algorithm.
pub fn components(successors: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    const FINISHED: usize = usize::MAX;
    // For each open vertex, the lowest place on `open` that it is known to reach, counted from 1.
    let mut lowest = vec![UNSEEN; successors.len()];
    let (mut open, mut components, mut path) = (Vec::new(), Vec::new(), Vec::new());
    for root in 0..successors.len() {
        let mut entering = (lowest[root] == UNSEEN).then_some(root);
        loop {
            if let Some(vertex) = entering.take() {
                open.push(vertex);
                lowest[vertex] = open.len();
                path.push((vertex, open.len(), successors[vertex].iter().peekable()));
            }
            let Some((vertex, place, edges)) = path.last_mut() else {
                break;
            };
            match edges.peek().map(|next| **next) {
                Some(next) if lowest[next] == UNSEEN => entering = Some(next),
                Some(next) => {
                    lowest[*vertex] = lowest[*vertex].min(lowest[next]);
                    edges.next();
                }
                None => {
                    if lowest[*vertex] == *place {
                        let mut component = open.split_off(*place - 1);
                        component
                            .iter()
                            .for_each(|member| lowest[*member] = FINISHED);
                        component.sort_unstable();
                        components.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    components
}

/// For each vertex, whether it leads to one of `goals`.
pub fn leading_to(successors: &[Vec<usize>], mut goals: Vec<usize>) -> Vec<bool> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (vertex, edges) in successors.iter().enumerate() {
        edges
            .iter()
            .for_each(|next| predecessors[*next].push(vertex));
    }
    let mut leads = vec![false; successors.len()];
    while let Some(vertex) = goals.pop() {
        leads[vertex] = true;
        goals.append(&mut predecessors[vertex]);
    }
    leads
}

/// The vertices of a shortest path, with both its ends. There must be one.
pub fn shortest_path(successors: &[Vec<usize>], from: usize, to: usize) -> Vec<usize> {
    let mut reached_from = FxHashMap::default();
    let mut queue = VecDeque::from([from]);
    while let Some(vertex) = queue.pop_front().filter(|vertex| *vertex != to) {
        for &next in successors[vertex].iter().filter(|next| **next != from) {
            reached_from.entry(next).or_insert_with(|| {
                queue.push_back(next);
                vertex
            });
        }
    }
    let mut path: Vec<usize> =
        std::iter::successors(Some(to), |vertex| reached_from.get(vertex).copied()).collect();
    path.reverse();
    path
}
