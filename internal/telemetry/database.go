package telemetry

import (
	"context"
	"log/slog"
	"time"

	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

const countTimeout = 2 * time.Second

// WatchDatabase adds the pool's figures, and the deliveries that have not gone out, by state.
func (m *Metrics) WatchDatabase(pool *pgxpool.Pool, undelivered func(context.Context) (map[string]int, error)) {
	const name, help = "muster_database_connections", "Connections in this server's pool."
	m.gauge(name, help, prometheus.Labels{"state": "busy"}, func() int { return int(pool.Stat().AcquiredConns()) })
	m.gauge(name, help, prometheus.Labels{"state": "idle"}, func() int { return int(pool.Stat().IdleConns()) })
	m.gauge(name+"_max", "The size of the pool.", nil, func() int { return int(pool.Stat().MaxConns()) })
	promauto.With(m.registry).NewCounterFunc(
		prometheus.CounterOpts{Name: "muster_database_wait_seconds_total", Help: "Time spent waiting for a connection."},
		func() float64 { return pool.Stat().EmptyAcquireWaitTime().Seconds() })
	m.registry.MustRegister(deliveries(undelivered))
}

var deliveriesDesc = prometheus.NewDesc("muster_deliveries", "Mail and webhook calls that have not gone out, on all servers.", []string{"state"}, nil)

type deliveries func(context.Context) (map[string]int, error)

func (deliveries) Describe(out chan<- *prometheus.Desc) { out <- deliveriesDesc }

// Collect gives nothing while the database is away, when the other metrics matter most.
func (count deliveries) Collect(out chan<- prometheus.Metric) {
	ctx, cancel := context.WithTimeout(context.Background(), countTimeout)
	defer cancel()
	states, err := count(ctx)
	if err != nil {
		slog.WarnContext(ctx, "deliveries not counted", "error", err)
		return
	}
	for state, n := range states {
		out <- prometheus.MustNewConstMetric(deliveriesDesc, prometheus.GaugeValue, float64(n), state)
	}
}
