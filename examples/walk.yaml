# A walk with flow-specific reinforcement. Run: tradeurn simulate examples/walk.yaml
# To start from a year of trade, replace nodes and weights by: data: {input: downloads/, year: 1990}
nodes: [Hub, North, South, East, West]
weights:
  - [0, 4, 4, 3, 2]
  - [6, 0, 1, 1, 1]
  - [6, 1, 0, 1, 1]
  - [5, 1, 1, 0, 1]
  - [4, 1, 1, 1, 0]
root: Hub
steps: 10000
walks: 100
seed: 1
alpha: [1, 2, 2, 2, 4]  # one number, or one for each node
beta: -0.3              # one number, or a matrix: below 0, links to busy nodes gain less
gamma: 2                # above 0, links between nodes with common partners gain more
threshold: 0.02         # links with a smaller final share are removed
