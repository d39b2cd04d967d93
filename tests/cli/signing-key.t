The operator chooses when a renewed key takes over.

  $ new_world && agree --ack && issue='--days 30' new_key bank BANK2 && new_key bank BANK3 && payer cert import BANK2.crt BANK3.crt -q
  $ to_payer() { interchange "$@" | sed s/+PAYER+BANK+/+BANK+PAYER+/; }
  $ key_in() { payer verify "$1" --json | jq -r '.messages[0].signers[0].key'; }
  $ signer() { to_payer "R$RANDOM" 1 | bank send - -o - -q "$@" | key_in -; }
  $ signer
  BANK3

The home's key signs messages and receipts, unless the command names another.

  $ bank cert use BANK2 && signer && signer --key BANK1
  the key BANK2 signs while its certificate is valid, and then the newest
  BANK2
  BANK1
  $ interchange A 1 | payer send - -o - -q | bank receive - -o a.edi --ack ack.edi -q && key_in ack.edi
  BANK2

Once its certificate has ended, the newest signs, and `check` says so.

  $ to_payer B 1 | at '+40 days' ediseal sign - -o - -q --home bank | at '+40 days' ediseal verify - --home payer --json | jq -r '.messages[0].signers[0].key'
  BANK3
  $ at '+40 days' ediseal check --home bank 2>&1 | grep signing-key
  *signing-key names BANK2, which has no valid certificate, so another key signs
  [1]

A partner's own setting goes first.

  $ bank partner set PAYER --signing-key BANK1 -q && signer && bank cert use --newest 2>&1 | sort
  BANK1
  *the partner PAYER keeps its own signing-key, BANK1
  the key of the newest valid certificate signs
  $ bank partner set PAYER --signing-key BNAK1 -q && signer && bank check 2>&1 | grep -c 'signing-key names BNAK1'; bank partner set PAYER --unset signing-key -q
  BANK3
  1

A running gateway follows the choice, and the journal has each one.

  $ gateway_setting bank 'settle = 0' && start_gateway bank --spool s && to_payer C 1 | drop s/outgoing/c.edi && wait_until holds 1 s/secured
  $ bank cert use BANK1 -q && to_payer D 1 | drop s/outgoing/d.edi && wait_until holds 2 s/secured && key_in s/secured/*c.edi && key_in s/secured/*d.edi
  BANK3
  BANK1
  $ bank journal list | grep -o 'set the signing key.*'
  set the signing key: BANK2
  set the signing key: the newest
  set the signing key: BANK1

Only a key that can sign is accepted.

  $ bank cert use BNAK2
  ediseal: the token has no key "BNAK2" with a valid certificate for signing
  hint: *
  [2]
  $ bank cert use; bank cert use BANK1 --newest
  ediseal: give either a key's NAME or --newest
  ediseal: give either a key's NAME or --newest
  [2]
