AUTACK for authentication: every form and level, in the same file or later.

  $ new_world --profile iso-2002 && iso A 2 >in.edi && grouped G 2 >groups.edi
  $ for form in hash signature; do for level in message group interchange; do
  >   agree --detached $form --level $level && payer sign groups.edi -o out.edi --force -q && bank verify out.edi -o - -q | cmp - groups.edi
  >   sed s/G-2/G-3/ out.edi | codes bank verify -
  > done; done | xargs
  codes 0 1 codes 0 1 codes 1 1 codes 0 1 codes 0 1 codes 1 1
  [1]

Scope 3 is the whole structure, as OpenSSL confirms.

  $ openssl dgst -sha256 -verify <(public_key PAYER1.crt) -signature <(sed "s/.*USY+1+1://; s/'.*//" out.edi | unhex) groups.edi
  Verified OK
  $ agree --detached hash && payer sign in.edi -o out.edi --force -q && tags out.edi
  UNB UNH BGM MOA UNT UNH BGM MOA UNT UNH USH USA USC USA USH USA USB USX USY USX USY UST+1+3 UST+2+6 USR UNT UNZ
  $ grep -c "USY+1+1:$(grep -o "UNH+2.*UNT+4+2'" in.edi | tr -d '\n' | openssl sha256 -binary | hex)'" out.edi
  1

Hashes are worth nothing without the AUTACK's own signature, and a message must not go missing.

  $ sed "s/USH+1+2.*USH+9/USH+9/; s/UST+2+6'USR[^']*'//; s/UNT+16/UNT+10/" out.edi | codes bank verify -
  codes 13 13
  [1]
  $ sed "s/USB+1/USB+2/" out.edi | codes bank verify -
  codes 1 1
  [1]
  $ sed "s/UNH+2.*UNT+4+2'//; s/UNZ+3/UNZ+2/" out.edi | bank verify - -q
  an AUTACK: REJECTED, code 13: it secures message 2 of interchange A, which is not here
  [1]
  $ bank partner add PAYER --force -q && codes bank verify out.edi
  codes 13 13 0
  [1]
  $ payer sign in.edi -o out.edi --autack later.edi --force -q && cmp in.edi out.edi && codes bank verify out.edi --autack later.edi
  codes 0 0

What waits for its AUTACK is held, and delivered once when that comes.

  $ agree --detached signature --ack && payer send groups.edi -o sent.edi --autack autack.edi -q
  $ bank receive sent.edi -o early.edi --ack early-ack.edi && ls early* 2>/dev/null
  message 1 (PAYORD) of interchange G: held, until an AUTACK secures it
  message 2 (PAYORD) of interchange G: held, until an AUTACK secures it
  nothing to deliver
  [2]
  $ bank receive sent.edi -o early2.edi -q && bank status | grep held
  held for their AUTACK: 2
  $ sed -E 's/(USY.1.1:)..../\10000/g' autack.edi | bank receive - -o no --json | jq -c '[.messages[].held]'
  [true,true]
  $ bank receive autack.edi -o clean.edi --ack ack.edi -q && cmp clean.edi groups.edi && bank status --json | jq .held_count
  0
  $ payer receive ack.edi -o /dev/null -q && payer status --json | jq .unacknowledged_count
  0
  $ bank receive sent.edi -o no --json | jq -c '[.messages[].duplicate]'
  [true,true]
  $ payer journal export G/1 -o proof.json -q && codes ediseal journal verify proof.json --fingerprint "$(fingerprint root.crt)"
  codes 0 0

The same bytes in another interchange would pass for a replay, so they are not sent.

  $ sed "s/+G'/+H'/g" groups.edi | payer send - -o no
  ediseal: message 1: the same was sent before (journal entry *), and under an AUTACK the partner would take this for a replay
  hint: *
  [2]

Other content under references that have been used waits for an AUTACK of its own.

  $ sed s/:EUR/:USD/g sent.edi | bank receive - -o no --json | jq -c '[.messages[].held]'
  [true,true]

The AUTACK may come first. A changed interchange is then refused, with ISO's code.

  $ agree --detached hash --level interchange --ack && payer send in.edi -o sent.edi --autack autack.edi --force -q && bank receive autack.edi -o no
  ediseal: warning: autack.edi: an AUTACK secures interchange A, which has not come with it
  nothing to deliver
  $ sed s/A-2/A-3/ sent.edi | codes bank receive - -o no --ack nak.edi; segments nak.edi | grep ^USY
  codes 1 1
  USY+1+1:*+1'
  $ bank receive sent.edi -o - --ack ack2.edi -q | cmp - in.edi && payer receive ack2.edi -o /dev/null 2>&1 | grep accepted
    interchange A was accepted; its SHA-256 fingerprint matches
  $ iso B 3 >b.edi && payer send b.edi -o b-sent.edi --autack b-autack.edi -q && bank receive b-sent.edi -o no -q && bank receive b-autack.edi -o - -q | cmp - b.edi

A package, by MAC.

  $ mac_key M 0123456789ABCDEF && agree --detached signature --service mac --mac iso8731 --mac-key M
  $ printf "UNB+UNOC:4+PAYER+BANK+20261218:0930+P'UNO+P1+1:7+1+3'a\nbUNP+3+P1'UNZ+1+P'" >package.edi && payer send package.edi -o p.edi -q
  $ bank receive p.edi -o - -q | cmp - package.edi && grep -ac "USH+8.*USY+1+1:$(printf "UNO+P1+1:7+1+3'a\nbUNP+3+P1'" | peer_mac 0123456789ABCDEF)'" p.edi
  1
