Tokens that misbehave, through the module in support/shim.

  $ new_world && use_shim payer && use_shim bank && export SHIM_LOG=$PWD/calls && interchange TWO 2 >two.edi
  $ signs() { rm -f calls && payer sign "${file:-two.edi}" -o out.edi --force -q "$@" && bank verify out.edi -q; }
  $ count() { grep -cx "$1" calls || true; }
  $ echo wrong-pin >wrong && echo second >second

A second PIN is sent right before each signature, and the first is never tried in its place.

  $ SHIM=key-pin=second signs --key-pin-file second && count C_Login && grep -A2 -m1 C_SignInit calls | xargs
  3
  C_SignInit C_Login C_Sign
  $ SHIM=key-pin=second signs; count C_Login
  ediseal: the signature PIN of PAYER is needed, and there is no terminal to ask on
  hint: *--key-pin-file
  1
  $ SHIM=key-pin=second signs --key-pin-file wrong; count C_Login
  ediseal: the signature PIN of PAYER was not accepted: it is wrong; C_Login returned CKR_PIN_INCORRECT (0xa0)
  hint: *
  2
  $ SHIM=key-pin=second payer token check --key-pin-file wrong -q 2>/dev/null; count C_Login
  4

A refused PIN is sent once, also when the refusal is in disguise.

  $ SHIM=vague-pin signs --pin-file wrong; count C_Login
  ediseal: the PIN of PAYER was not accepted: C_Login returned CKR_GENERAL_ERROR (0x5)
  hint: this may have cost a try: *
  1

A pinpad gets no PIN from us, and needs no terminal.

  $ SHIM=pinpad=$(<pin) EDISEAL_PIN_FILE='' signs
  A wrong PIN was entered before. *
  Enter the PIN of PAYER on the reader's keypad.

Short signatures are padded, and a wrong one is never written.

  $ interchange MANY 3000 >many.edi && SHIM=short file=many.edi signs && grep -m1 dropped calls
  dropped a zero
  $ segments out.edi | awk '/^USR/ { print length }' | sort -u
  517
  $ SHIM=wrong payer sign two.edi -o no.edi; ls no.edi 2>/dev/null
  ediseal: the token made a wrong signature with the key PAYER1
  hint: *
  [2]

A label padded with NULs, few sessions, and an unwrapping that needs the length.

  $ SHIM=nul-label signs && SHIM=sessions=1 file=many.edi signs
  $ payer encrypt out.edi -o secret.edi -q && SHIM=needs-length bank decrypt secret.edi -o - -q | cmp - out.edi

Each object that a message needed is destroyed.

  $ rm calls && bank decrypt secret.edi -o /dev/null -q && (($(count C_UnwrapKey) == $(count C_DestroyObject))) && grep -c 'LEFT BEHIND' calls
  0
  [1]

The public half is on the private key, in its own object, or in a certificate.

  $ SHIM=no-public-key signs && SHIM=bare-private signs && SHIM=bare-private,no-public-key signs
  ediseal: no key on the token has a certificate in this home; the key PAYER1 cannot be used: its public half is not on the token, *
  hint: *
  [2]
  $ x509_root Root && ediseal-keys request PAYER1 --pkcs10 CN=Payer -o P.csr --home payer -q && x509_certify Root P 01 ''
  $ ediseal-keys store-certificate P.cer --home payer -q && SHIM=bare-private,no-public-key signs

Without raw RSA, the error and the check name what is ruled out.

  $ SHIM=no-raw signs --profile cnb-1996
  ediseal: the token cannot sign with raw RSA: C_SignInit returned CKR_MECHANISM_INVALID (0x70)
  hint: `ediseal token check` shows what this token can do
  [4]
  $ SHIM=no-raw payer token check | grep -A1 cnb
  profile cnb-1996  NO
      the token cannot sign with raw RSA: *

p11-kit's client is given one call at a time; any other module gets several. This one fails if two overlap.

  $ cp "$tools/libshim.so" p11-kit-client.so && cp payer/ediseal.toml saved && token_setting payer 'retries = 0' && interchange TEN 10 >ten.edi
  $ SHIM=one-at-a-time,delay=5 file=many.edi signs 2>/dev/null
  [4]
  $ sed -i "s|$tools/libshim.so|$PWD/p11-kit-client.so|" payer/ediseal.toml
  $ SHIM=one-at-a-time,delay=5 file=ten.edi signs && count C_Sign; mv saved payer/ediseal.toml
  10

A token that takes one user at a time.

  $ token_setting payer 'sessions = 1' && token_setting payer "lock-file = \"$PWD/token.lock\""
  $ rm calls; for n in 1 2 3 4; do SHIM=one-at-a-time,delay=2 payer sign two.edi -o $n.edi -q & pids+=($!); done; wait "${pids[@]}"; ls ?.edi | xargs; count C_Sign
  1.edi 2.edi 3.edi 4.edi
  8

A call that never returns, and a module that only a restart cures.

  $ token_setting payer 'timeout = 1' && SHIM=hang=C_Sign signs && count C_Sign
  3
  $ sed -i /^timeout/d payer/ediseal.toml && signs && last=$(grep -c ^C_ calls) && first_signature=$(sed /^C_Sign$/q calls | grep -c ^C_)
  $ SHIM=wedge=$((last - 4)) signs && count C_Initialize
  2

A module cannot be restarted while a call is in it.

  $ cp payer/ediseal.toml saved && token_setting payer 'timeout = 1' && token_setting payer 'retries = 1'
  $ SHIM=hang=C_Sign,gone=$first_signature signs
  ediseal: C_GetSlotList returned CKR_DEVICE_REMOVED (0x32), and a call that is stuck in the module prevents its restart
  hint: restart this program
  [4]
  $ mv saved payer/ediseal.toml

Lost for good, the token is tried for a bounded time; with a second one, that takes over.

  $ token_setting payer 'retries = 1' && SHIM=gone=$((last - 4)) signs
  ediseal: C_GetSlotList returned CKR_DEVICE_REMOVED (0x32)
  hint: *
  [4]
  $ mkdir spare && cp -r payer/softhsm/tokens spare && echo "directories.tokendir = $PWD/spare/tokens" >spare.conf
  $ token_setting payer "failover = [\"pkcs11:token=PAYER?module-path=/usr/lib/softhsm/libsofthsm2.so\\&x-softhsm-conf=$PWD/spare.conf\"]"
  $ SHIM=gone=$((last - 4)) signs && count C_Sign
  1
  $ SHIM=gone=1 ediseal-keys generate HALF -o half.req --home payer
  ediseal-keys: the token is away, and a change would reach only the failover token
  hint: *
  [4]
