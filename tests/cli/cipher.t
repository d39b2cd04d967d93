CIPHER messages.

  $ new_world && interchange 1 1 | payer sign - -o signed.edi -q
  $ message() { sed "s/^UNB[^']*'//; s/UNZ.*//" "$1"; }
  $ where() { [[ $1 == des ]] && echo host || echo token; }
  $ payer encrypt signed.edi -o secret.edi
  message 1 (PAYORD) of interchange 1: enciphered; aes256 for certificate CA-000003, session key on the token
  enciphered 1 message into secret.edi
  $ segments secret.edi | cut -c1-40
  UNB+UNOC:3+PAYER+BANK+261218:0930+1'
  UNH+1+CIPHER:2:951:UN'
  USH+94W+4+00+++2+2+1'
  USA+2:ZZZ:1:ZZZ:1+*
  USC+CA-000003'
  USB+1+1:*
  USD+*
  USD+*
  USD+*
  UNT+9+1'
  UNZ+1+1'
  $ bank decrypt secret.edi -o - -q | cmp - signed.edi
  $ codes bank verify secret.edi
  codes 13
  [1]

Every suite, filter and place for the session key, and syntax 4.

  $ sed s/UNOC:3/UNOC:4/ signed.edi >four.edi
  $ for suite in des des-pkcs1 3des aes256; do for filter in hex eda; do
  >   payer encrypt four.edi -o - --cipher $suite --filter $filter --session-keys $(where $suite) -q |
  >     bank decrypt - -o - --cipher $suite --session-keys host -q | cmp - four.edi
  >   payer encrypt signed.edi -o - --cipher $suite --filter $filter --session-keys host -q |
  >     bank decrypt - -o - --cipher $suite --session-keys $(where $suite) -q | cmp - signed.edi
  > done; done

OpenSSL deciphers ours, and we decipher OpenSSL's.

  $ peer_key ROOT && peer_key PEER && peer_certificate ROOT ROOT R 3 >peer-root.crt && trust payer peer-root.crt
  $ peer_certificate PEER ROOT P1 7 | payer cert import - -q
  $ for suite in des des-pkcs1 3des aes256; do
  >   payer encrypt signed.edi -o ours.edi --force --recipient PEER --cipher $suite --session-keys $(where $suite) -q
  >   peer_decipher PEER $suite ours.edi | tr -d '\0' | cmp - <(message signed.edi)
  >   message signed.edi | peer_encipher BANK1.crt $suite |
  >     bank decrypt - -o - --cipher $suite --session-keys $(where $suite) -q | cmp - signed.edi
  > done

Each message has a key of its own.

  $ interchange 2 3 | payer sign - -o - -q | payer encrypt - -o - --recipient PEER --cipher 3des -q | segments | grep ^USA |
  >   while read -r usa; do cut -d+ -f3 <<<"$usa" | cut -d: -f1 | unhex | openssl pkeyutl -decrypt -inkey PEER.pem | hex; echo; done | sort -u | wc -l
  3

On the token, no session key crosses to the host, and nothing stays behind. The record does show it
when the setting allows it.

  $ use_shim payer && use_shim bank
  $ audit() { rm -f calls; SHIM_LOG=calls "$@" -q; grep ^audit calls | sort -u; }
  $ for suite in des-pkcs1 3des aes256; do
  >   audit payer encrypt signed.edi -o s.edi --force --cipher $suite; audit bank decrypt s.edi -o /dev/null --cipher $suite
  > done | sort | uniq -c
        3 audit: generated a sensitive session key
        6 audit: nothing left behind
        6 audit: unwrapped a sensitive session key
  $ audit bank decrypt secret.edi -o /dev/null --session-keys host
  audit: RSA deciphered TO THE HOST
  audit: nothing left behind

SoftHSM cannot do raw RSA by itself, and there is no silent fall-back.

  $ payer encrypt signed.edi -o des.edi --cipher des
  ediseal: the token cannot encipher DES-CBC under raw RSA by itself: C_WrapKey returned CKR_MECHANISM_INVALID (0x70)
  hint: with the partner setting session-keys = host, *
  [4]
  $ payer encrypt signed.edi -o des.edi --cipher des --session-keys host -q && bank decrypt des.edi -o out.edi --cipher des
  ediseal: the token cannot decipher DES-CBC under raw RSA by itself: *
  hint: with the partner setting session-keys = host, *
  [4]

Whichever step fails, the answer is the same: a wrong key, text or tag; content that is not exactly
one sound message; another reference.

  $ reason() { bank decrypt - -o out.edi -q "$@" 2>&1 | sed 's/.*REJECTED, //'; }
  $ flip() { sed -E "s/($1)0/\1X/; s/($1)[1-9A-F]/\10/; s/($1)X/\11/" "$2"; }
  $ for suite in 3des aes256; do for keys in token host; do
  >   message signed.edi | peer_encipher BANK1.crt $suite >good.edi
  >   try() { reason --cipher $suite --session-keys $keys; }
  >   flip 'USA\+[^+]*\+.{9}' good.edi | try
  >   flip "USB\+1'USD\+" good.edi | try
  >   sed -E "s/(USA\+[^+]*\+)/\1FF/" good.edi | try
  >   for text in "UNH+2+X'UNT+2+2'" "UNH+1+X'UNT+3+1'" "UNH+1+X'UNT+2+1'UNH+1+X'UNT+2+1'" "BGM'" "UNH+1+CIPHER'UNT+2+1'"; do
  >     printf %s "$text" | peer_encipher BANK1.crt $suite | try
  >   done
  > done; done | sort | uniq -c
       32 code 14: deciphering failed
  [1]
  $ ls out.edi 2>/dev/null
  [2]

What anyone can see is named.

  $ reason --cipher 3des <secret.edi
  code 13: it is not enciphered with the agreed suite, 3des
  [1]
  $ sed "s/+00+++2+2+1'/+00+++2+2+1+++++1'/" secret.edi | reason
  code 14: the CIPHER cannot be read: compression (0519) is not supported
  [1]
  $ sed 's/2:ZZZ:1:ZZZ/2:2:1:4/' secret.edi | reason
  code 14: the CIPHER cannot be read: the cipher (IDEA) is not supported in this mode
  [1]
  $ sed "s/USD+/USD+00/" secret.edi | reason
  code 14: the CIPHER cannot be read: a USD does not hold one value of up to 512 characters
  [1]
  $ sed s/CA-000003/CA-000002/ secret.edi | reason
  code 14: it is enciphered for certificate CA-000002, whose key is not on the token
  [1]

The recipient's certificate must be valid and allow enciphering. Ours must be valid too, unless the
message is an archived one.

  $ peer_certificate ROOT ROOT P2 6 's/3:K1:ROOT/3:K1:SIGNER/' | payer cert import - -q
  $ payer encrypt signed.edi -o out.edi --recipient SIGNER
  ediseal: cannot encipher for SIGNER: certificate P2 is not for enciphering messages
  hint: *
  [1]
  $ at '2 years' ediseal encrypt signed.edi -o out.edi --home payer
  ediseal: cannot encipher for BANK: certificate CA-000003 expired at *
  hint: *
  [1]
  $ payer encrypt signed.edi -o out.edi --recipient NOBODY
  ediseal: there is no certificate of NOBODY to encipher for
  hint: *
  [2]
  $ at '2 years' ediseal decrypt secret.edi -o out.edi --home bank -q
  * code 14: our certificate CA-000003 expired at *
  [1]
  $ at '2 years' ediseal decrypt secret.edi -o out.edi --home bank --archived --json | jq -c '[.ok, .archived, .messages[].cipher.session_keys]'
  [true,true,"token"]

Signing comes first, and a CIPHER has a limit.

  $ payer sign secret.edi -o again.edi
  ediseal: message 1: it is enciphered
  hint: sign first, then encipher
  [3]
  $ sized() { printf "UNB+UNOC:3+PAYER+BANK+1:1+1'UNH+1+X'"; for part in 1 2 3; do printf "FTX+%0$1d'" 0; done; printf "UNT+5+1'UNZ+1+1'"; }
  $ sized 853232 >most.edi && payer encrypt most.edi -o - -q | tee most.secret | bank decrypt - -o - -q | cmp - most.edi
  $ segments most.secret | grep -c ^USD
  9999
  $ sized 853233 | payer encrypt - -o again.edi
  ediseal: message 1: it has 2559730 bytes, and the 9,999 USD segments of a CIPHER hold 2559728 under the hexadecimal filter
  hint: *
  [3]
  $ sized 853233 | payer encrypt - -o again.edi --filter eda -q
