Hashes, paddings, filters and MACs, beside OpenSSL and Bouncy Castle.

  $ new_world --profile iso-2002 && iso A 1 >in.edi && public_key PAYER1.crt >payer.pub
  $ signs() { payer sign in.edi -o out.edi --force -q "$@" && bank verify out.edi -q "$@"; }
  $ openssl_says() { scope_of out.edi | openssl dgst -verify payer.pub -signature <(signature_of out.edi) "$@"; }
  $ for hash in md5 sha1 sha224 sha256 sha384 sha512 ripemd160; do signs --hash $hash && openssl_says -$hash; done | uniq -c
        7 Verified OK
  $ codes bank verify out.edi
  codes 13
  [1]
  $ signs --padding pss && openssl_says -sha256 -sigopt rsa_padding_mode:pss -sigopt rsa_pss_saltlen:32 && segments out.edi | grep USA+6
  Verified OK
  USA+6:::10:1:ZZZ:1+ZZZ:PSS'
  $ sed s/A-1/A-2/ out.edi | codes bank verify - --padding pss; codes bank verify out.edi
  codes 1
  codes 13
  [1]

ISO/IEC 9796-2, with part of the text recovered and with all of it, and with both trailers.

  $ openssl pkey -pubin -in payer.pub -outform DER -out payer.der
  $ castle_says() { signature_of out.edi >signature && scope_of out.edi | castle iso9796-verify payer.der "$1" signature; }
  $ signs --padding iso9796-2 && castle_says sha256
  good
  $ sed -i "s/A-1/$(printf '%0300d' 7)/" in.edi && signs --padding iso9796-2 --hash sha1 && castle_says sha1 && iso A 1 >in.edi
  good
  $ x509_root Root && x509_issue Root PEER 0B '' && x509_trust bank Root.cer && bank cert import PEER.cer -q && openssl pkcs8 -topk8 -nocrypt -in PEER.pem -outform DER -out peer.der
  $ issuer=$(printf '\x30\x0f\x31\x0d\x30\x0b\x06\x03\x55\x04\x03\x0c\x04Root' | base64)
  $ from_peer() { # HASH PADDING SIGNER...: a message as the GS1 profile writes it
  >   local text="USH+1+323+1+1+2+2+1+1::PEER:2*2::BANK:2++5:20200101:120000'USA+1:::$1:1'USC+B+4::$issuer:ZZZ+3'USA+6:16:1:$2:1'BGM+380'"
  >   printf "UNB+UNOC:4+PEER+BANK+20261218:0930+1'UNH+1+INVOIC'%sUST+323+6'USR+1:%s'UNT+9+1'UNZ+1+1'" "$text" "$(printf %s "$text" | "${@:3}" | hex)"
  > }
  $ for trailer in implicit explicit; do
  >   from_peer 14 10:1:7 castle iso9796-sign peer.der ripemd160 $trailer | codes bank verify - --signer CN=PEER --hash ripemd160 --padding iso9796-2
  > done
  codes 0
  codes 0

GS1's two codes for PKCS#1, and what is refused by name.

  $ outcome() { from_peer "$1" "$2" openssl dgst -sha256 -sign PEER.pem | sed "${3:-}" | bank verify - --signer CN=PEER --json | jq -r '.messages[0] | "\(.code) \(.reason)"'; }
  $ outcome 48 10:1:11; outcome 48 10:1:16; outcome 51 10:1:11; outcome 43 10:1:11; outcome 48 11:1:11; outcome 48 10:1:6; outcome 48 10:1:1; outcome 48 10:1:11 s/+1+1+2+2/+1+1+4+2/
  0 
  0 
  5 the hash function Whirlpool is not supported
  5 the hash function SQM (square-mod-n) is not supported
  4 the signature algorithm DSA is not supported
  13 the padding is ISO/IEC 9796-1, and PKCS#1 v1.5 is agreed
  4 the padding * is not supported
  4 the filter Baudot is not supported
  [1]
  $ ediseal init --home shop --id SHOP --soft -q && x509_trust shop Root.cer && ediseal-keys generate S --pkcs10 CN=Shop -o S.csr --home shop -q && x509_certify Root S 0C ''
  $ ediseal cert import S.cer --home shop -q && ediseal sign in.edi -o - -q --home shop | segments | sed -n 5,6p | sed "s|$issuer|ISSUER|"
  USC+0C+4::ISSUER:ZZZ+3'
  USA+6:16:1:10:1:11:1'
  $ for filter in eda edc base64; do payer sign in.edi -o - -q --filter $filter | codes bank verify -; done | uniq -c
        3 codes 0

A MAC key is made on one token and unwrapped on the other, or loaded from components.

  $ ediseal-keys mac generate H1 --for BANK -o h1.json --home payer -q
  $ ediseal-keys mac import h1.json --fingerprint "$(fingerprint in.edi)" --home bank
  ediseal-keys: the file does not have that fingerprint
  [1]
  $ ediseal-keys mac import h1.json --fingerprint "$(fingerprint h1.json)" --home bank -q && cmp <(ediseal-keys mac list --home payer) <(ediseal-keys mac list --home bank)
  $ on_token payer --list-objects --type secrkey 2>/dev/null | grep -E 'Access'
    Access:     sensitive, always sensitive, local
  $ signs --service mac --mac-key H1 && segments out.edi | grep USA
  USA+2:::ZZZ:1+9:H1*ZZZ:HMACSHA256'
  $ printf '%064d' 0 | tr 0 5 >c1 && printf '%064d' 0 | tr 0 6 >c2 && key=$(printf '%064d' 0 | tr 0 3)
  $ hmac() { openssl dgst -sha256 -mac HMAC -macopt "hexkey:$key" -binary | hex; }
  $ load() { ediseal-keys mac load H2 --component c1 --component c2 --home "$1" --check "$2" -q; }
  $ load payer 000000
  ediseal-keys: the components do not make a key with that check value
  hint: *
  [1]
  $ for home in payer bank; do load $home "$(head -c 8 /dev/zero | hmac | cut -c1-6)"; done
  $ signs --service mac --mac-key H2 && [[ $(scope_of out.edi | hmac) == $(signature_of out.edi | hex) ]]
  $ why() { bank verify - --json "$@" | jq -r '.messages[0] | "\(.code) \(.reason)"'; }
  $ sed s/A-1/A-2/ out.edi | why --service mac --mac-key H2; why --mac-key H2 <out.edi; why --service mac --mac-key H1 <out.edi; why <out.edi
  1 the MAC does not match: *
  13 it has only a MAC, and a signature is agreed
  13 the MAC is under the key H2, and H1 is agreed
  13 it has a MAC, and no mac-key is agreed, or at hand
  [1]
  $ sed s/USA+2:::ZZZ/USA+2:::2/ out.edi | why --service mac --mac-key H2; why --service mac --mac-key H2 --mac iso8731 <out.edi
  4 the MAC algorithm MAA is not supported
  13 the MAC is hmac-sha256, and iso8731 is agreed
  [1]

Our own message, sent back to us, does not pass for the partner's.

  $ sed 's/+PAYER+BANK+/+BANK+PAYER+/' out.edi | codes payer verify - --service mac --mac-key H2
  codes 13
  [1]

Receipts under a MAC are service 6.

  $ agree --service mac --mac-key H1 --ack && payer send in.edi -o sent.edi -q && bank receive sent.edi -o clean.edi --ack ack.edi -q
  $ segments ack.edi | grep -o '^USH+.' && payer receive ack.edi -o /dev/null -q && payer status --json | jq .unacknowledged_count
  USH+6
  0

A hash alone is checked, and never accepted.

  $ agree --service integrity && payer sign in.edi -o out.edi --force -q && cmp <(signature_of out.edi) <(scope_of out.edi | openssl sha256 -binary)
  $ why <out.edi; sed s/A-1/A-2/ out.edi | why
  13 it has only a hash, which anyone can make, and which shows nothing of its sender
  1 the hash does not match: the content was changed
  [1]
