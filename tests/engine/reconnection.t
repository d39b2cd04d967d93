A mistake in ediseal.toml does not stop a gateway that must connect to its store again.

  $ new_world && start_postgres && bank store move "$(database bank)" -q && gateway_setting bank 'settle = 0' && start_gateway bank --spool s
  $ arrive() { interchange "$1" 1 | payer send - -o - -q | drop "s/incoming/$1.edi"; }
  $ metric_names() { get /metrics | grep -o '^ediseal_[a-z_]*' | sort -u; }
  $ cut_connections() { sql postgres "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = 'bank'" >/dev/null; }
  $ arrive A && wait_until holds 1 s/delivered && metric_names >before
  $ cp bank/ediseal.toml good && echo nonsense >>bank/ediseal.toml && wait_until health_is configuration && cut_connections
  $ arrive B && wait_until holds 2 s/delivered && metric_names | comm -13 - before && health_is configuration

The settings that stay are the last that loaded, and the same holds if the file is gone.

  $ cp good bank/ediseal.toml && bank partner add PAYER --signers 2 -q && arrive C && wait_until holds 1 s/rejected
  $ mv bank/ediseal.toml good && wait_until health_is configuration && cut_connections && arrive D && wait_until holds 2 s/rejected
  $ mv good bank/ediseal.toml && wait_until is_healthy

A password that libpq cannot read is not printed.

  $ payer store move "postgresql://ediseal:sec%ret@/none?host=$HOME/postgres"
  ediseal: PostgreSQL: the URL is malformed; a % in a password is written %25
  hint: *
  [5]
