The profile of the 1996 specification: MD5, and RSA-1024 without padding.

  $ new_ca --profile cnb-1996 && ca register PAYER --name Payer -q
  $ ediseal init --home payer --id PAYER --soft -q && trust payer root.crt
  ediseal: certificate CA-000001 is hashed with MD5, which its CA's profile does not allow
  hint: *--profile, *
  [1]
  $ trust payer root.crt --profile cnb-1996 && new_key payer PAYER1 --bits 1024
  $ payer sign pay.edi -o signed.edi
  ediseal: no key can sign: certificate CA-000002 has an RSA-1024 key, and at least 2048 bits are agreed
  hint: *
  [1]
  $ payer sign pay.edi -o signed.edi --profile cnb-1996 -q
  $ codes payer verify signed.edi --profile cnb-1996
  codes 0
  $ codes payer verify signed.edi
  codes 13
  [1]

OpenSSL recovers the digest, right-aligned in zeros.

  $ signature_of signed.edi | openssl pkeyutl -verifyrecover -pubin -inkey <(public_key PAYER1.crt) -pkeyopt rsa_padding_mode:none >block
  $ { head -c 112 /dev/zero; scope_of signed.edi | openssl md5 -binary; } | cmp - block

A small key signs the journal only where a partner's settings allow it, and convinces only a
checker who names the profile.

  $ payer journal sign
  ediseal: no key can sign: *at least 2048 bits are agreed
  hint: *
  [1]
  $ payer partner add OLD --profile cnb-1996 -q && payer journal archive --before 2090-01-01 -o old.archive -q && payer journal check -q
  $ verified() { ediseal journal verify old.archive --fingerprint "$(fingerprint root.crt)" -q "$@"; }
  $ verified --profile cnb-1996 && verified
  ediseal: the bundle rests on algorithms that can be broken
  hint: *
  [1]
