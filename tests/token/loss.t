The device is lost at each call of a send and a receive in turn. Only a loss during the first login
stops the command, since that may have cost a PIN try. No loss ever rejects a message.

  $ new_world && use_shim payer && use_shim bank && payer partner add BANK --cipher aes256 --ack -q && bank partner add PAYER --cipher aes256 -q
  $ exchange() {
  >   interchange "N$1" 1 | SHIM=lose=$1 payer send - -o "$1.edi" -q || interchange "N$1" 1 | payer send - -o "$1.edi" -q
  >   SHIM=lose=$1 bank receive "$1.edi" -o "$1.clean" --ack "$1.ack" -q || bank receive "$1.edi" -o "$1.clean" --ack "$1.ack" -q
  > }
  $ SHIM_LOG=calls exchange 0 && calls=$(($(grep -c ^C_ calls) * 2 / 3))
  $ for ((n = 1; n <= calls; n++)); do exchange $n; done 2>&1 | grep -v hint
  ediseal: the PIN of * was not accepted: C_Login returned CKR_DEVICE_REMOVED (0x32)
  ediseal: the PIN of * was not accepted: C_Login returned CKR_DEVICE_REMOVED (0x32)
  $ (($(delivered ./*.clean | sort -u | wc -l) == calls + 1)) && bank status --json | jq '.rejected_count + .missing_count'
  0

A general error may mean bad padding, or a busy token. The first unwrapping is the self-test.

  $ interchange BUSY 1 | payer send - -o busy.edi -q && SHIM=balk=2 bank decrypt busy.edi -o - -q | delivered
  BUSY-1
  $ SHIM=balk=2,for-good bank receive busy.edi -o none --ack none.ack -q
  ediseal: *the token has ceased to decipher*
  hint: *
  [4]
  $ bank receive busy.edi -o busy.clean --ack busy.ack -q

Behind p11-kit, the connection is cut again and again in the middle of a batch: each process at the
far end dies at its 400th call.

  $ export SOFTHSM2_CONF=$PWD/payer/softhsm/softhsm2.conf P11_KIT_SERVER_ADDRESS=unix:path=$PWD/socket
  $ SHIM=kill=400 SHIM_LOG=remote p11-kit server -f -n "$PWD/socket" --provider "$tools/libshim.so" pkcs11:token=PAYER >/dev/null 2>&1 &
  $ stop_at_end && wait_until test -S socket && unset SOFTHSM2_CONF
  $ sed -i "s|?module-path.*\"|?module-path=$libraries/pkcs11/p11-kit-client.so\"|" payer/ediseal.toml
  $ payer partner add BANK --force -q && bank partner add PAYER --force -q && interchange CUT 600 >batch.edi && payer send batch.edi -o cut.edi -q
  $ (($(grep -c C_Login remote) >= 3)) && (($(grep -cx C_Sign remote) - 600 < $(grep -c C_Login remote)))
  $ bank receive cut.edi -o cut.clean -q && cmp cut.clean batch.edi && segments cut.edi | grep -c ^USH && bank status --json | jq .missing_count
  600
  0

p11-kit hides the ciphers, which the check finds.

  $ payer token check --json | jq -r '[.suites[].session_keys] | unique[]'
  host
