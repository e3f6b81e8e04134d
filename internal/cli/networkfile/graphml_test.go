package networkfile

import (
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

func TestGraphMLHasEveryNodeAndTheKeptLinks(t *testing.T) {
	const want = `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
 <key id="description" for="graph" attr.name="description" attr.type="string"></key>
 <key id="name" for="node" attr.name="name" attr.type="string"></key>
 <key id="weight" for="edge" attr.name="weight" attr.type="double"></key>
 <key id="share" for="edge" attr.name="share" attr.type="double"></key>
 <key id="traversals" for="edge" attr.name="traversals" attr.type="long"></key>
 <graph edgedefault="directed">
  <data key="description">one walk</data>
  <node id="A &amp; B">
   <data key="name">A &amp; B</data>
  </node>
  <node id="C">
   <data key="name">C</data>
  </node>
  <edge source="A &amp; B" target="C">
   <data key="weight">7.5</data>
   <data key="share">0.75</data>
   <data key="traversals">3</data>
  </edge>
 </graph>
</graphml>
`
	file := &File{Nodes: []string{"A & B", "C"}}
	links := []results.WalkLink{
		{Exporter: "A & B", Importer: "C", Start: 1, Weight: 7.5, Share: 0.75, Traversals: 3, Kept: true},
		{Exporter: "C", Importer: "A & B", Start: 1, Weight: 1, Share: 0.01},
	}
	var got strings.Builder
	testkit.OK(t, file.GraphML(&got, links, "one walk"))
	if got.String() != want {
		t.Errorf("got:\n%s", &got)
	}
}
