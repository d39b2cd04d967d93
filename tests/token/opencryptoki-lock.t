opencryptoki really locks its PIN. No program spends the last try, and a person is warned.

  $ start_opencryptoki && new_ca && stack_party BANK && echo 11111111 >wrong
  $ bank sign pay.edi -o no --pin-file wrong 2>/dev/null; bank token check --pin-file wrong 2>/dev/null; bank token list --json | jq -r '.tokens[].state'
  one PIN try left
  $ bank sign pay.edi -o no
  ediseal: the token lab has one PIN try left, which is kept for a person
  hint: *
  [4]
  $ on_terminal 'ediseal sign pay.edi -o no --home bank' 'Sign this?' y 'Enter the PIN' 22222222 | tail -n 4
  This is the LAST try: a wrong PIN now locks the card.
  Enter the PIN of lab: 
  ediseal: the PIN of lab was not accepted: *
  hint: *
  [4]
  $ bank sign pay.edi -o no
  ediseal: the PIN of the token lab is locked
  hint: *
  [4]
  $ ediseal-keys unblock-pin --so-pin-file so --new-pin-file pin --home bank -q && bank sign pay.edi -o yes -q
