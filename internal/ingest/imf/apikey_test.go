package imf

import (
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

const invented = "sesame0123456789"

func TestTheKeyComesFromTheEnvironment(t *testing.T) {
	for value, want := range map[string][]string{"": nil, invented + "\r\n": {invented}} {
		t.Setenv(settings.IMFKeyVariable, value)
		s := newSmallService(t)
		s.source.Pause = 0
		_, err := Update(t.Context(), s.source, s.limits, slog.New(slog.DiscardHandler), false)
		testkit.OK(t, err)
		if got := s.headers.Values("Ocp-Apim-Subscription-Key"); !slices.Equal(got, want) {
			t.Errorf("with %q it sent %q", value, got)
		}
	}
}

func redirectTo(address string) responder {
	return func(w http.ResponseWriter, _ string) {
		w.Header().Set("Location", address)
		w.WriteHeader(http.StatusFound)
	}
}

func TestAKeyThatTheServiceRepeatsIsNotShown(t *testing.T) {
	for name, respond := range map[string]responder{
		"refusal":         sendRefusal(http.StatusBadRequest, "bad key "+invented),
		"where it is cut": sendRefusal(http.StatusBadRequest, strings.Repeat("x", quotedCharacters-8)+invented),
		"unauthorized":    sendRefusal(http.StatusUnauthorized, invented),
		"table":           sendText("key,valid\n" + invented + ",no\n" + invented + ",no,no\n"),
		"value":           sendEdited("2020000000", invented),
		"redirect":        redirectTo("http://[" + invented),
	} {
		s := newSmallService(t)
		s.key = invented
		s.responders = slices.Repeat([]responder{respond}, 3)
		_, err := s.nextDay()
		shown := fmt.Sprint(err, &s.log)
		if err == nil || strings.Contains(shown, "sesame") {
			t.Errorf("%s: %s", name, shown)
		}
	}
}

func TestARedirectTakesTheKeyToNoOtherServer(t *testing.T) {
	received := make(chan string, 1)
	other := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		received <- fmt.Sprint(r.URL, r.Header)
		w.WriteHeader(http.StatusNoContent)
	}))
	defer other.Close()

	s := newSmallService(t)
	s.key = invented
	s.responders = []responder{
		redirectTo(other.URL + "?key=" + invented),
		redirectTo(other.URL),
		redirectTo("?startPeriod=2015&endPeriod=2020"),
	}
	s.mustNextDay()
	if request := <-received; strings.Contains(request, invented) {
		t.Errorf("the other server got %s", request)
	}
	if s.headers.Get(keyHeader) != invented {
		t.Error("a redirect within the service lost the key")
	}
}

func TestAKeyIsSentOnlyIfThatIsSafe(t *testing.T) {
	for _, c := range []struct {
		key       apiKey
		service   string
		isRefused bool
	}{
		{invented, "https://example.org", false},
		{invented, "http://[::1]:80", false},
		{"", "http://example.org", false},
		{invented, "http://example.org", true},
		{invented + "\nx", "https://example.org", true},
		{`"` + invented + `"`, "https://example.org", true},
	} {
		err := c.key.check(c.service) // which makes no request
		if (fault.KindOf(err) == fault.Usage) != c.isRefused || strings.Contains(fmt.Sprint(err), invented) {
			t.Errorf("%+v gave %v", c, err)
		}
	}
}
