package main

import (
	"fmt"
	"log/slog"
	"net"
	"net/netip"
	"os"
	"strings"

	"github.com/urfave/cli/v3"

	"muster/internal/identity"
	"muster/internal/notify"
	"muster/internal/server"
	"muster/internal/telemetry"
)

const minMetricsToken = 16

func serverOptions(cmd *cli.Command) (server.Options, error) {
	var options server.Options
	// An empty address would mean every interface.
	if _, _, err := net.SplitHostPort(cmd.String("listen")); err != nil {
		return options, fmt.Errorf("--listen: %q is not HOST:PORT, such as 127.0.0.1:8080", cmd.String("listen"))
	}
	if text := cmd.String("public-url"); text != "" {
		origin, err := server.ParseOrigin(text)
		if err != nil {
			return options, fmt.Errorf("--public-url: %w", err)
		}
		options.PublicURL = origin
	}
	for _, text := range splitList(cmd.String("cors-origins")) {
		origin, err := server.ParseOrigin(text)
		if err != nil {
			return options, fmt.Errorf("--cors-origins: %w", err)
		}
		options.CORSOrigins = append(options.CORSOrigins, origin)
	}
	if options.MetricsToken = strings.TrimSpace(cmd.String("metrics-token")); options.MetricsToken != "" && len(options.MetricsToken) < minMetricsToken {
		return options, fmt.Errorf("--metrics-token: use at least %d characters, such as the output of `openssl rand -hex 16`", minMetricsToken)
	}
	if cmd.Duration("drain-delay") < 0 {
		return options, fmt.Errorf("--drain-delay: %s is negative", cmd.Duration("drain-delay"))
	}
	var err error
	if options.Log, err = logger(cmd); err != nil {
		return options, err
	}
	options.TrustedProxies, err = networks(cmd, "trusted-proxies")
	return options, err
}

func logger(cmd *cli.Command) (*slog.Logger, error) {
	var level slog.Level
	if level.UnmarshalText([]byte(cmd.String("log-level"))) != nil {
		return nil, fmt.Errorf("--log-level: %q is not debug, info, warn or error", cmd.String("log-level"))
	}
	format := cmd.String("log-format")
	if format != "text" && format != "json" {
		return nil, fmt.Errorf("--log-format: %q is not text or json", format)
	}
	return telemetry.NewLogger(os.Stderr, format == "json", level), nil
}

func deliveryOptions(cmd *cli.Command) (options notify.Options, err error) {
	if address := cmd.String("smtp-url"); address != "" {
		if options.SMTP, err = notify.ParseSMTP(address, cmd.String("mail-from")); err != nil {
			return options, fmt.Errorf("--smtp-url: %w", err)
		}
	}
	options.Allowed, err = networks(cmd, "allow-networks")
	return options, err
}

// signOnProvider returns nil when none of its flags is given.
func signOnProvider(cmd *cli.Command) (*identity.Provider, error) {
	issuer, id, secret, name := cmd.String("oidc-issuer"), cmd.String("oidc-client-id"), cmd.String("oidc-client-secret"), cmd.String("oidc-name")
	if issuer+id+secret+name == "" {
		return nil, nil
	}
	for _, flag := range []string{"oidc-issuer", "oidc-client-id", "oidc-client-secret"} {
		if cmd.String(flag) == "" {
			return nil, fmt.Errorf("single sign-on also needs --%s", flag)
		}
	}
	provider, err := identity.NewProvider(issuer, id, secret, name)
	if err != nil {
		return nil, fmt.Errorf("--oidc-issuer %w", err)
	}
	return provider, nil
}

func networks(cmd *cli.Command, flag string) ([]netip.Prefix, error) {
	var list []netip.Prefix
	for _, text := range splitList(cmd.String(flag)) {
		network, err := netip.ParsePrefix(text)
		if single, singleErr := netip.ParseAddr(text); singleErr == nil {
			network, err = single.Prefix(single.BitLen())
		}
		if err != nil {
			return nil, fmt.Errorf("--%s: %q is not an IP address or a range such as 10.0.0.0/8", flag, text)
		}
		list = append(list, network)
	}
	return list, nil
}

func splitList(text string) []string {
	return strings.Fields(strings.ReplaceAll(text, ",", " "))
}
