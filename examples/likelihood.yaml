# The likelihood of a walk under the paper's Section 4. Run: tradeurn prob examples/likelihood.yaml
# To compare parameters, run it again with, say, --set gamma=0
nodes: [Hub, North, South]
weights:
  - [0, 2, 1]
  - [1, 0, 2]
  - [2, 1, 0]
root: Hub
alpha: 1
beta: -0.3
gamma: 2

queries:
  - {name: One walk, kind: walk, path: [Hub, North, Hub, South, Hub, North]}
  - {name: The same steps in another order, kind: walk, path: [Hub, South, Hub, North, Hub, North]}
  - name: Those steps in any order
    kind: walk
    traversals:   # how often each link is taken, as in simulate's table
      - [0, 2, 1]
      - [1, 0, 0]
      - [1, 0, 0]
