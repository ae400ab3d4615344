package telemetry

import (
	"net/http"
	"strconv"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"muster/internal/fault"
	"muster/internal/release"
)

var durationBuckets = []float64{.001, .0025, .005, .01, .025, .05, .1, .25, .5, 1, 2.5, 5, 10, 30, 120}

// Metrics are one server's. No label takes its value from a request, so their number is bounded.
type Metrics struct {
	registry               *prometheus.Registry
	requests, errors, shed *prometheus.CounterVec
	durations              *prometheus.HistogramVec
	denials                prometheus.Counter
	// series spares each request the search by labels.
	series sync.Map // outcome → series
}

type outcome struct {
	route  string
	status int
}

type series struct {
	count    prometheus.Counter
	duration prometheus.Observer
}

// NewMetrics starts every count at zero.
func NewMetrics() *Metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	add := promauto.With(registry)
	counter := func(name, help string, labels ...string) *prometheus.CounterVec {
		return add.NewCounterVec(prometheus.CounterOpts{Name: name, Help: help}, labels)
	}
	add.NewGauge(prometheus.GaugeOpts{
		Name: "muster_build_info", Help: "Always 1.", ConstLabels: prometheus.Labels{"version": release.Version()},
	}).Set(1)
	return &Metrics{
		registry: registry,
		requests: counter("muster_http_requests_total", "Requests answered.", "route", "status"),
		errors:   counter("muster_errors_total", "Requests answered with an error code.", "code"),
		shed:     counter("muster_requests_shed_total", "Requests turned away for load.", "lane", "code"),
		denials:  counter("muster_denials_total", "Denials written to organizations' logs.").WithLabelValues(),
		durations: add.NewHistogramVec(prometheus.HistogramOpts{
			Name: "muster_http_request_duration_seconds", Help: "Time to answer, waiting included. Sockets are left out.", Buckets: durationBuckets,
		}, []string{"route"}),
	}
}

// Request counts a request that has been answered.
func (m *Metrics) Request(route string, status int, took time.Duration, trail *fault.Trail) {
	found, ok := m.series.Load(outcome{route, status})
	if !ok {
		found = series{m.requests.WithLabelValues(route, strconv.Itoa(status)), m.durations.WithLabelValues(route)}
		m.series.Store(outcome{route, status}, found)
	}
	s, _ := found.(series)
	s.count.Inc()
	if status != http.StatusSwitchingProtocols {
		s.duration.Observe(took.Seconds())
	}
	if code := trail.Code(); code != "" {
		m.errors.WithLabelValues(string(code)).Inc()
	}
	if denials := trail.Denials(); denials > 0 {
		m.denials.Add(float64(denials))
	}
}

// Shed counts a request that a lane turned away.
func (m *Metrics) Shed(lane string, code fault.Code) {
	m.shed.WithLabelValues(lane, string(code)).Inc()
}

// WatchLane reports how many requests of one kind run and wait.
func (m *Metrics) WatchLane(lane string, running, waiting func() int) {
	labels := prometheus.Labels{"lane": lane}
	m.gauge("muster_requests_running", "Requests under way, or open sockets.", labels, running)
	m.gauge("muster_requests_waiting", "Requests waiting for their turn.", labels, waiting)
}

func (m *Metrics) gauge(name, help string, labels prometheus.Labels, read func() int) {
	promauto.With(m.registry).NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help, ConstLabels: labels}, func() float64 { return float64(read()) })
}

// Handler serves the metrics to anyone, so its caller decides who may ask.
func (m *Metrics) Handler() http.Handler {
	return promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{DisableCompression: true, MaxRequestsInFlight: 4})
}
