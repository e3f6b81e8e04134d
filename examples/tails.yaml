# The joint tails of several links. Run: tradeurn prob examples/tails.yaml
nodes: [Hub, North, South, East]
weights:
  - [0, 2, 1, 2]
  - [3, 0, 1, 1]
  - [3, 1, 0, 1]
  - [2, 1, 1, 0]
s: 1

queries:
  - name: Two heavy links of one exporter
    kind: joint_tail
    links: [{from: Hub, to: North}, {from: Hub, to: South}]
    weights:      # the final weights; only the rows of the links matter
      - [0, 12, 7, 5]
      - [3, 0, 1, 1]
      - [3, 1, 0, 1]
      - [2, 1, 1, 0]
  - name: Large shares in the long run
    kind: share_tail
    links:
      - {from: Hub, to: North, threshold: 0.4}
      - {from: Hub, to: South, threshold: 1/4}
      - {from: North, to: Hub, threshold: 0.5}
