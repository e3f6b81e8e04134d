package imf

import (
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"sync/atomic"
	"testing"
)

// ownProcess marks a process that runs one test alone.
const ownProcess = "IMF_TEST_OWN_PROCESS"

// tunnel is a proxy for https that leads to one server.
type tunnel struct {
	server string
	opened atomic.Int32
}

func (p *tunnel) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Method != http.MethodConnect || r.Host != p.server {
		w.WriteHeader(http.StatusForbidden)
		return
	}
	var dialer net.Dialer
	server, err := dialer.DialContext(r.Context(), "tcp", p.server)
	if err != nil {
		w.WriteHeader(http.StatusBadGateway)
		return
	}
	defer func() { _ = server.Close() }()
	client, _, err := http.NewResponseController(w).Hijack()
	if err != nil {
		return
	}
	defer func() { _ = client.Close() }()
	p.opened.Add(1)
	_, _ = io.WriteString(client, "HTTP/1.1 200 OK\r\n\r\n")
	go func() { _, _ = io.Copy(server, client) }()
	_, _ = io.Copy(client, server)
}

func TestDownloadsGoThroughTheProxyInHTTPSProxy(t *testing.T) {
	// Go reads the proxy's variables once in a process.
	if os.Getenv(ownProcess) == "" {
		alone := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
		alone.Env = []string{ownProcess + "=1"}
		output, err := alone.CombinedOutput()
		if err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		return
	}

	s := newSmallService(t)
	server := httptest.NewTLSServer(s)
	defer server.Close()
	s.source.URL = server.URL
	proxy := &tunnel{server: server.Listener.Addr().String()}
	proxyServer := httptest.NewServer(proxy)
	defer proxyServer.Close()
	t.Setenv("HTTPS_PROXY", proxyServer.URL)

	// Go never uses a proxy for a loopback address, so the transport chooses one as if the server were elsewhere.
	// That name is neither looked up nor connected to.
	transport, _ := http.DefaultTransport.(*http.Transport)
	choose := transport.Proxy
	transport.Proxy = func(r *http.Request) (*url.URL, error) {
		return choose(&http.Request{URL: &url.URL{Scheme: r.URL.Scheme, Host: "elsewhere.invalid"}})
	}
	trusting, _ := server.Client().Transport.(*http.Transport)
	transport.TLSClientConfig = trusting.TLSClientConfig

	s.mustNextDay()
	s.expectAsked("CAN+MEX+USA 2015-2021")
	if proxy.opened.Load() == 0 {
		t.Error("the download went past the proxy")
	}
}
