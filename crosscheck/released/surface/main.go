// Command surface lists all that another module can reach from the first release's functions: each parameter, result,
// field and method, with its kind. It is built against a release and against the checkout, and no line may go missing.
//
// Types are listed by the way to them, not by name, since the first release declared most of them in internal packages.
package main

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"tradeurn/config"
	"tradeurn/pipeline"
	"tradeurn/reports"
	"tradeurn/stages"
)

func main() {
	list("config.Load", reflect.TypeOf(config.Load), nil)
	list("config.Template", reflect.TypeOf(config.Template), nil)
	list("pipeline.Run", reflect.TypeOf(pipeline.Run), nil)
	list("reports.Build", reflect.TypeOf(reports.Build), nil)
	list("stages.All", reflect.TypeOf(stages.All), nil)

	// The types that had public names.
	list("config.Sources", reflect.TypeFor[config.Sources](), nil)
	list("pipeline.Options", reflect.TypeFor[pipeline.Options](), nil)
	list("pipeline.Outcome", reflect.TypeFor[pipeline.Outcome](), nil)
	list("reports.About", reflect.TypeFor[reports.About](), nil)
}

// list prints a type and its parts. within holds the types on the way to it, so that a cycle ends.
func list(path string, t reflect.Type, within []reflect.Type) {
	if t.Name() != "" && !strings.HasPrefix(t.PkgPath(), "tradeurn/") {
		fmt.Println(path, t.PkgPath(), t.Name())
		return
	}
	fmt.Println(path, t.Kind())
	if slices.Contains(within, t) {
		return
	}
	within = append(slices.Clip(within), t)

	switch t.Kind() {
	case reflect.Struct:
		for _, field := range reflect.VisibleFields(t) {
			if field.IsExported() {
				list(path+"."+field.Name, field.Type, within)
			}
		}
	case reflect.Func:
		listSignature(path, t, within)
	case reflect.Map:
		list(path+"[key]", t.Key(), within)
		list(path+"[]", t.Elem(), within)
	case reflect.Slice, reflect.Array, reflect.Pointer:
		list(path+"[]", t.Elem(), within)
	}
	for method := range t.Methods() {
		list(path+"."+method.Name, method.Type, within)
	}
}

func listSignature(path string, t reflect.Type, within []reflect.Type) {
	fmt.Println(path, "takes", t.NumIn(), "gives", t.NumOut(), "variadic", t.IsVariadic())
	for i := range t.NumIn() {
		list(fmt.Sprintf("%s(%d)", path, i), t.In(i), within)
	}
	for i := range t.NumOut() {
		list(fmt.Sprintf("%s→%d", path, i), t.Out(i), within)
	}
}
