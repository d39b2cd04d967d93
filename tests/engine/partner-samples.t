Each row of the partners' MANIFEST.tsv gets its verdict, and fails with a covered byte changed.

  $ need_samples; cp -r --no-preserve=mode "$samples"/partners/* . && supplier=2000000000015 buyer=2000000000022
  $ bank() { ediseal "$@" --home home; }
  $ print_of() { openssl x509 -in "$1" -outform DER | sha256sum | cut -c1-64; }
  $ ediseal init --home home --id BANK --soft -q && x509_trust home root.pem && bank cert import issuing.pem supplier.pem buyer.pem -q
  $ ediseal-keys generate S --pkcs10 CN=S -o S.csr --home home -q
  $ sed -i "1i addresses = [\"BANK\", \"$supplier\", \"$buyer\"]" home/ediseal.toml
  $ partner() { bank partner add "$1" --certificates "$(print_of "$2")" --time-zone UTC --force -q "${@:3}"; }
  $ partner $supplier supplier.pem && partner $buyer buyer.pem --unsigned-types ORDERS,CONTRL
  $ partner PAYER buyer.pem --profile bank-autack && partner 9999998 buyer.pem --profile dgfip
  $ later() { at '2027-01-01 12:00:00' ediseal "$@" --home home; }
  $ verdict() { codes later verify - "$@" 2>/dev/null | cut -d' ' -f2; }
  $ row() { # FILE OPTION...: the first code as it is, and with a digit of its first DTM changed
  >   echo "$1" >>seen && echo "$1" "$(verdict "${@:2}" <"$1")" "$(sed 's/:20261116:102/:20261117:102/' "$1" | verdict "${@:2}")"
  > }

Czech trade.

  $ for name in invoice invoice-next same-sequence-1 same-sequence-2 comdis-scope1 comdis-scope2 underware-s3; do row cz/$name.edi; done
  cz/invoice.edi 0 1
  cz/invoice-next.edi 0 1
  cz/same-sequence-1.edi 0 1
  cz/same-sequence-2.edi 0 1
  cz/comdis-scope1.edi 0 1
  cz/comdis-scope2.edi 0 1
  cz/underware-s3.edi 0 1
  $ echo cz/receipt.edi >>seen; verdict <cz/receipt.edi; sed s/863498/863499/ cz/receipt.edi | verdict
  0
  1
  [1]
  $ grep -ao 'USY+01+[0-9A-F]*' cz/receipt.edi | cut -d+ -f3; scope_of cz/invoice-next.edi | sha1sum | tr a-f A-F | cut -c1-40
  11ADB8604B7C27B1561437B0499A4706E70EB584
  11ADB8604B7C27B1561437B0499A4706E70EB584
  $ for name in orders contrl; do echo cz/$name-unsigned.edi | tee -a seen; later receive cz/$name-unsigned.edi -o none.edi --json | jq -r '.messages[] | "\(.ok) \(.apart)"'; done
  cz/orders-unsigned.edi
  true unsigned
  cz/contrl-unsigned.edi
  true unsigned
  $ later receive cz/invoice.edi -o invoice.out -q && grep -ac FV1 invoice.out && later status --json | jq '.gaps | length'
  1
  0

GS1.

  $ for name in at cz-sk; do row gs1/attached-$name.edi --hash sha1; done
  gs1/attached-at.edi 0 1
  gs1/attached-cz-sk.edi 0 1
  $ for name in '' -complement; do row gs1/attached-iso9796-2$name.edi --hash sha1 --padding iso9796-2; done
  gs1/attached-iso9796-2.edi 0 1
  gs1/attached-iso9796-2-complement.edi 0 1
  $ gs1='--profile iso-2002 --hash sha1 --padding iso9796-2 --detached signature'
  $ row gs1/detached-data.edi $gs1 --autack gs1/detached-autack.edi && echo gs1/detached-autack.edi >>seen
  gs1/detached-data.edi 0 1
  $ row gs1/detached-same-interchange.edi $gs1
  gs1/detached-same-interchange.edi 0 1

Banks. The Java program leaves UNZ's count as it was, which takes a setting.

  $ for name in '' -usx-names-message -syntax4 -usx-names-message-syntax4; do row bank/pkcs1$name.edi; done
  bank/pkcs1.edi 0 1
  bank/pkcs1-usx-names-message.edi 0 1
  bank/pkcs1-syntax4.edi 0 1
  bank/pkcs1-usx-names-message-syntax4.edi 0 1
  $ verdict --profile iso-2002 --detached signature <bank/pkcs1-syntax4.edi
  1
  [1]
  $ row bank/iso9796-1.edi --hash sha1 --padding iso9796-1
  bank/iso9796-1.edi 0 1
  $ later verify bank/peer-java-rsa.edi --padding pkcs1-bare
  ediseal: bank/peer-java-rsa.edi: byte *: UNZ says 1 messages, but there are 2
  ...
  [3]
  $ bank partner set PAYER --wrong-counts correct -q
  $ row bank/peer-java-rsa.edi --padding pkcs1-bare; row bank/peer-java-sha256withrsa.edi --padding pkcs1-rehashed
  bank/peer-java-rsa.edi 0 1
  bank/peer-java-sha256withrsa.edi 0 1
  $ later verify bank/pkcs1.edi -o clean.edi -q && cmp clean.edi bank/plain.edi && echo bank/plain.edi >>seen

The French tax administration. Its own vector is a bare group with a signature, so an interchange
is put around them, and its key into a certificate.

  $ row dgfip/signed.edi
  dgfip/signed.edi 0 1
  $ later verify dgfip/signed.edi -o clean.edi --force -q && cmp clean.edi dgfip/plain.edi && echo dgfip/plain.edi >>seen
  $ x509_root Own && openssl x509 -new -force_pubkey dgfip/dgfip-public.pem -subj /CN=DGFiP -CA Own.cer -CAkey Own.pem -days 30 -extfile <(echo keyUsage=digitalSignature) -out dgfip.cer
  $ x509_trust home Own.cer && bank cert import dgfip.cer -q && partner DGI_EDI_PAYE dgfip.cer --profile dgfip
  $ { printf "UNA:+,? 'UNB+UNOL:3+DGI_EDI_PAYE+BANK+140414:1116+1'%s" "$(<dgfip/group.txt)"
  >   printf "UNG+AUTACK+CT3:ZZ1+DP3+140414:1116+2+UN+4:1:FA1301'UNH+00001+AUTACK:4:1:UN:FA1301'USH+1+1+3+1+2+2'USC++++ZZ1+2'"
  >   printf "USB+1++DGI_EDI_PAYE+BANK'USX++++1'USY+1+1:%s'UST+1'UNT+8+00001'UNE+1+2'UNZ+2+1'" "$(<dgfip/signature.hex)"; } >vector.edi
  $ codes bank verify vector.edi; sed s/UCF+2/UCF+3/ vector.edi | codes bank verify -; sed 's/146+140414:1116/146+140414:1117/' vector.edi | codes bank verify -
  codes 0
  codes 1 1
  codes 1 1
  [1]
  $ printf 'dgfip/%s\n' group.txt signature.hex dgfip-public.pem >>seen

Its sample accreditation is read, and holds another key than ours.

  $ x509_certify Own S 0C '' && bank cert import S.cer -q
  $ bank sign dgfip/plain.edi -o out.edi -q --profile dgfip --accreditation "$(<dgfip/accreditation.hex)"
  ediseal: *the accreditation does not hold the key of certificate 0C of CN=S
  ...
  [2]
  $ printf '%s\n' dgfip/accreditation.hex root.pem issuing.pem supplier.pem buyer.pem >>seen

One row is left: the key of a signature that only fills a place, and that nothing checks.

  $ tail -n +2 MANIFEST.tsv | cut -f1 | grep -vxFf seen
  dgfip/authority.pub
