One suite for every token stack. STACK names it, and docs/tokens.md says what each can do.

  $ start_$STACK && new_ca

The check leaves nothing behind, with keys on the token or without.

  $ ediseal init --home any --id ANY --token "$uri" -q && ediseal-keys list --home any >before
  $ ediseal token check --token "$uri" --json >empty.json && ediseal-keys list --home any | cmp - before
  $ stack_party BANK && bank token check --json >check.json 
  $ [[ $(check_row empty.json) == "$(check_row check.json)" ]] && row_in_manual $STACK | diff - <(check_row check.json)

OpenSSL accepts its signatures, padded and raw.

  $ bank sign pay.edi -o signed.edi -q && scope_of signed.edi | openssl dgst -sha256 -verify <(public_key BANK1.crt) -signature <(signature_of signed.edi)
  Verified OK
  $ bank sign pay.edi -o raw.edi -q --profile cnb-1996
  $ signature_of raw.edi | openssl pkeyutl -verifyrecover -pubin -inkey <(public_key BANK1.crt) -pkeyopt rsa_padding_mode:none |
  >   cmp - <(head -c 240 /dev/zero; scope_of raw.edi | openssl md5 -binary)
  $ interchange MANY 20 | bank sign - -o - -q | bank verify - --signer BANK | tail -n 1
  verified 20 messages

Each suite works with OpenSSL in both directions, where the check says, and nowhere else on the token.

  $ peer_key PAYER && peer_key OTHERCA && peer_certificate OTHERCA OTHERCA R 3 >other.crt && peer_certificate PAYER OTHERCA P 7 >payer.crt
  $ trust bank other.crt && bank cert import payer.crt -q
  $ message="UNH+1+PAYORD:D:96A:UN'BGM+450+SECRET'UNT+3+1'"
  $ for suite in aes256 3des des-pkcs1 des; do
  >   place=$(jq -r ".suites[] | select(.suite == \"$suite\").session_keys" check.json)
  >   bank partner add PAYER --cipher $suite --session-keys "$place" --force -q
  >   printf %s "$message" | peer_encipher BANK1.crt $suite >in.edi && bank decrypt in.edi -o - -q | grep -c SECRET
  >   printf %s "$message" | bank encrypt - -o out.edi --force -q --recipient PAYER --cipher $suite --session-keys "$place"
  >   peer_decipher PAYER $suite out.edi | grep -ac SECRET
  >   sed 's/USD+[0-9A-F]\{32\}/USD+00000000000000000000000000000000/' in.edi | codes bank decrypt - -o no
  >   if [[ $place == host ]]; then
  >     (($(bank decrypt in.edi -o no --session-keys token 2>&1 | grep -c 'session-keys = host'))) || echo no advice
  >   fi
  > done | xargs
  1 1 codes 14 1 1 codes 14 1 1 codes 14 1 1 codes 14

A wrong PIN is an error of the token, and the right one works after it.

  $ echo 11111111 >wrong && bank token check --pin-file wrong
  ediseal: the PIN of * was not accepted: *C_Login returned *
  hint: *
  [4]
  $ bank sign pay.edi -o after.edi -q
