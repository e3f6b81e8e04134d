package tabular

import (
	"errors"
	"fmt"
)

// Error is a fault at a place in a file. Its message leaves the place out, since only the caller knows
// the file's name; see Place.
type Error struct {
	Part string // as Sheet.Part gives it; "" for the whole file
	Line int    // from 1; 0 if the fault is not on one line
	Err  error  // what is wrong, and the remedy
}

func (e *Error) Error() string { return e.Err.Error() }

// Unwrap returns the fault without its place.
func (e *Error) Unwrap() error { return e.Err }

// Locate gives an error a place, and returns nil for nil. Errors are located from the inside out, so
// one that has a place keeps its line, and gains only the part that it lacks.
func Locate(err error, part string, line int) error {
	if err == nil {
		return nil
	}
	located, ok := errors.AsType[*Error](err)
	if !ok {
		return &Error{Part: part, Line: line, Err: err}
	}
	if located.Part == "" {
		located.Part = part
	}
	return located
}

// Place names a line of a part of a file, such as "a.zip (b.csv), line 3". Part and line may be missing.
func Place(file, part string, line int) string {
	place := file
	if part != "" {
		place += " (" + part + ")"
	}
	if line > 0 {
		place += fmt.Sprintf(", line %d", line)
	}
	return place
}

func damaged(err error) error {
	return fmt.Errorf("the file is damaged or cut short (%w); download it again", err)
}

// recovering turns the panic of a library that meets a file it does not expect into an error.
func recovering(decode func() error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *limitError:
			err = fmt.Errorf("it cannot be decoded: %w", cause)
		default:
			// Not wrapped: a panic with io.EOF must not pass for the end of the rows.
			err = fmt.Errorf("it cannot be decoded: %v", cause)
		}
	}()
	return decode()
}
