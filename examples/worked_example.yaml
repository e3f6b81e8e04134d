# The worked example of the paper's Section 2. Run: tradeurn prob examples/worked_example.yaml
nodes: [v1, v2, v3]
weights:        # row i is urn i
  - [0, 2, 1]
  - [1, 0, 2]
  - [2, 1, 0]
root: v1
s: 1
threshold: 0.2

queries:
  - {name: Three steps along the heavy links, kind: finite, weights: [[0, 3, 1], [1, 0, 3], [3, 1, 0]]}
  - {name: Three steps against them, kind: finite, weights: [[0, 2, 2], [2, 0, 2], [2, 2, 0]]}
  - {name: The limit with shares of 3 to 1, kind: density, weights: [[0, 3, 1], [1, 0, 3], [3, 1, 0]]}
  - {name: The limit with even shares, kind: density, weights: [[0, 2, 2], [2, 0, 2], [2, 2, 0]]}
  - {name: Links below the threshold, kind: removal}
  - {name: A directed network, kind: directed, weights: [[0, 1, 0], [1, 0, 1], [0, 1, 0]]}
  - {name: Its undirected form, kind: undirected, weights: [[0, 1, 0], [1, 0, 1], [0, 1, 0]]}
  - name: Nine steps, with the light links removed
    kind: truncated
    steps: 9
    threshold: 6/13
    weights: [[0, 4, 0], [0, 0, 4], [4, 0, 0]]
  - {name: Densities behind one truncated network, kind: bound, weights: [[0, 0.9, 0], [0, 0, 0.9], [0.9, 0, 0]]}
  - {name: The tail of one weight, kind: tail, from: v1, to: v2, weights: [[0, 12, 3], [1, 0, 14], [14, 1, 0]]}
  - {name: Return to the root, kind: recurrence}
