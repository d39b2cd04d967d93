A partner moves from cnb-1996 to 94w, as the threat model describes it.

  $ new_ca --profile cnb-1996 && for id in PAYER BANK; do
  >   ediseal init --home ${id,,} --id $id --soft -q && trust ${id,,} root.crt --profile cnb-1996
  >   ca register $id --name $id -q && new_key ${id,,} ${id}1 --bits 1024
  > done
  $ payer cert import BANK1.crt -q && bank cert import PAYER1.crt -q && agree --profile cnb-1996 --cipher des --session-keys host
  $ ca rollover CA_KEY2 -o root2.crt --profile 94w --emergency -q && trust payer root2.crt && trust bank root2.crt
  $ new_key payer PAYER2 && new_key bank BANK2 && payer cert import BANK2.crt -q && bank cert import PAYER2.crt -q

Until the agreement changes, the new keys are kept from the old algorithms.

  $ keys_for() { interchange "$1" 1 | payer send - -o "$1.edi" | grep -o 'CA-[0-9]*' | xargs && bank receive "$1.edi" -o "$1.clean" -q; }
  $ keys_for OLD && agree --profile 94w --cipher aes256 && keys_for NEW
  CA-000002 CA-000003
  CA-000005 CA-000006
  $ bank decrypt OLD.edi -o - -q --archived --profile cnb-1996 --cipher des --session-keys host | codes bank verify - --profile cnb-1996
  codes 0

Then the old CA's key goes, with all that it has certified.

  $ bank cert distrust CA
  ediseal: CA names several trusted keys
  hint: *
  [2]
  $ bank cert distrust PAYER
  ediseal: PAYER is no trusted CA
  hint: *
  [2]
  $ bank cert distrust CA-000001
  certificate CA-000001 of CA is no longer trusted
  ...
  rechecked 6 certificates: 3 valid
  $ payer sign pay.edi -o - -q --profile cnb-1996 | codes bank verify - --profile cnb-1996
  codes 3
  [1]
  $ keys_for LATER
  CA-000005 CA-000006
