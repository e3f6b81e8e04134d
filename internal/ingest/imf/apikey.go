package imf

import (
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"strings"

	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
)

const (
	// keyHeader is where the IMF's gateway, Azure API Management, looks for a key.
	keyHeader = "Ocp-Apim-Subscription-Key"
	// hiddenKey stands for the key in text that the service sends back.
	hiddenKey = "[API key]"
	// mostRedirects is net/http's own limit, which a client with a CheckRedirect must apply itself.
	mostRedirects = 10
)

// apiKey is the user's key to the service, or empty. It is no setting, since settings are written to the manifest.
type apiKey string

// check refuses a key that cannot be sent to a service, or not safely.
func (k apiKey) check(service string) error {
	if k == "" {
		return nil
	}
	if strings.ContainsFunc(string(k), func(r rune) bool { return r <= ' ' || r > '~' || r == '"' || r == '\\' }) {
		return fault.Usagef("the variable %s holds a space, a quote or another character that no key has; "+
			"copy the key again", settings.IMFKeyVariable)
	}
	address, err := url.Parse(service)
	if err == nil && address.Scheme != "https" && !isLoopback(address.Hostname()) {
		return fault.Usagef("the key in %s would travel unencrypted to %s; "+
			"start stages.ingest.imf.url with https://, or unset the variable", settings.IMFKeyVariable, address.Host)
	}
	return nil
}

func isLoopback(host string) bool { return host == "localhost" || net.ParseIP(host).IsLoopback() }

// hide takes the key out of a text from the service. It must come before the text is cut short or quoted.
func (k apiKey) hide(text string) string {
	if k == "" {
		return text
	}
	return strings.NewReplacer(string(k), hiddenKey, url.QueryEscape(string(k)), hiddenKey).Replace(text)
}

// isIn reports whether a text holds the key.
func (k apiKey) isIn(text string) bool { return k.hide(text) != text }

// checkRedirect keeps the key from any other scheme, host or port than the first request's. By itself, net/http does
// so only for the standard headers.
func (k apiKey) checkRedirect(next *http.Request, earlier []*http.Request) error {
	if len(earlier) >= mostRedirects {
		return fmt.Errorf("it redirected %d times", mostRedirects)
	}
	first := earlier[0].URL
	if next.URL.Scheme == first.Scheme && next.URL.Host == first.Host {
		return nil
	}
	next.Header.Del(keyHeader)
	next.Header.Del("Referer") // an earlier redirect may have put the key into the address
	if k.isIn(next.URL.String()) {
		return errors.New("it redirected to another host, with the API key in the address")
	}
	return nil
}
