package main

import (
	"fmt"
	"net"
	"net/netip"
	"strings"

	"github.com/urfave/cli/v3"

	"muster/internal/notify"
	"muster/internal/server"
)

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
	var err error
	options.TrustedProxies, err = networks(cmd, "trusted-proxies")
	return options, err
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
