Whose signature stands for the sender, and how many people have signed.

  $ new_world --profile iso-2002 && new_party OTHER && bank cert import OTHER1.crt -q
  $ iso A 1 >in.edi && other() { ediseal "$@" --home other; }

A contracting party must be entitled. Else any certified party could send as PAYER by that role.

  $ other sign in.edi -o - -q --role contracting-party | bank verify - -q
  message 1 (PAYORD) of interchange A: REJECTED, code 13: no signature is its sender's, as issuer
  [1]
  $ payer sign in.edi -o - -q --role contracting-party | codes bank verify -
  codes 0

Beside the sender's signature it does no harm, and does not count as a second signer.

  $ payer sign in.edi -o - -q | other sign - -o both.edi -q --role contracting-party
  $ codes bank verify both.edi
  codes 0
  $ bank partner add PAYER --signers 2 -q && bank verify both.edi -q
  message 1 (PAYORD) of interchange A: REJECTED, code 13: it must be signed by 2 different people, and is by 1
  [1]

The rest is in 94W, from a partner made with OpenSSL. `signed` takes KEY:CERTIFICATE:ROLE for each
signature, and `certify` takes a key, a reference, and the owner as USC has it.

  $ for key in ROOT PEER SECOND; do peer_key $key; done
  $ peer_certificate ROOT ROOT R1 3 >peer-root.crt && trust bank peer-root.crt
  $ certify() {
  >   peer_certificate "$1" ROOT "$2" 7 "s/+3:K1:$1+/+3:$3+/" | bank cert import - -q
  > }
  $ signed() {
  >   local body="BGM+450+1'" headers='' trailers='' header link=0 each key reference role
  >   for each; do
  >     IFS=: read -r key reference role <<<"$each" && link=$((link + 1))
  >     header="USH+94W+1+0$link+1+1+2+2+$role'USA+1:0:1:48:1'USC+$reference'"
  >     headers+=$header trailers+="UST+0$link'USR+$(printf %s "$header$body" | peer_sign $key)'"
  >   done
  >   printf "UNB+UNOC:3+PEER+BANK+261218:0930+1'UNH+1+PAYORD:D:96A:UN'%sUNT+%d+1'UNZ+1+1'" \
  >     "$headers$body$trailers" $((5 * $# + 3))
  > }
  $ certify PEER ALICE K1:PEER:::::Alice && certify SECOND STRANGER K1:STRANGER

There are no third-party roles in 94W, so a stranger is not let in as notary, contracting party or
witness.

  $ for role in 2 3 4; do signed PEER:ALICE:1 SECOND:STRANGER:$role | bank verify - -q; done
  message 1 (PAYORD) of interchange 1: REJECTED, code 13: signed by STRANGER, but only PEER is entitled to send it
  message 1 (PAYORD) of interchange 1: REJECTED, code 13: signed by STRANGER, but only PEER is entitled to send it
  message 1 (PAYORD) of interchange 1: REJECTED, code 13: signed by STRANGER, but only PEER is entitled to send it
  [1]

One key under two names counts once. Two keys under those names are two people.

  $ certify PEER BOB1 K2:PEER:::::Bob && certify SECOND BOB2 K3:PEER:::::Bob
  $ bank partner add PEER --signers 2 -q
  $ signed PEER:ALICE:1 PEER:BOB1:1 | bank verify - -q
  message 1 (PAYORD) of interchange 1: REJECTED, code 13: it must be signed by 2 different people, and is by 1
  [1]
  $ signed PEER:ALICE:1 SECOND:BOB2:1 | codes bank verify -
  codes 0

94W has room for nine signatures, however good a tenth is.

  $ signed PEER:ALICE:1{,,,,,,,,,} | bank verify - -q
  message 1 (PAYORD) of interchange 1: REJECTED, code 11: there are more than the 9 signatures that 94W allows
  [1]
