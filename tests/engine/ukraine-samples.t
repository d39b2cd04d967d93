Real Ukrainian certificates and revocation lists: each row of the table that comes with them.

  $ need_samples && cp "$samples"/ukraine/* .
  $ tail -n +2 EXPECTED.tsv | while IFS=$'\t' read -r file issuer bits from to good _; do
  >   ediseal cert check "$file" --issuer "$issuer" --signature-only --json >verdict.json
  >   [[ $? == $([[ $good == yes ]]; echo $?) ]] || echo "$file: wrong verdict"
  >   [[ $bits == - || $(jq -r '.certificates[0] | "\(.algorithm) \(.valid_from) \(.valid_to)"' verdict.json) == "DSTU4145-$bits $from $to" ]] || echo "$file: misread"
  >   [[ $bits != - || $(ediseal inspect "$file" | grep -c "issued at.*$from\|next due.*$to") == 2 ]] || echo "$file: misread"
  >   echo "$good"
  > done | sort | uniq -c | xargs
  2 no 21 yes

A finding is apart from the verdict.

  $ ediseal cert check test-root-cryptonite.cer --issuer test-root-cryptonite.cer --signature-only --lint
  certificate *: the signature is good; nothing else was checked
  ...
    clause 3.6: signatureAlgorithm has parameters
  ...

The fields of a seal.

  $ ediseal cert show seal-tax-2016.cer | grep -E 'EDRPOU|purpose|policy|DKE|monetary|localityName' | tr -s ' '
   localityName: Київ
   localityName: Київ
   DKE: No.1
   policy: qualified
   purpose: electronic seal
   monetary limit: 1000000 UAH
   EDRPOU code: 39292197

Chains of three levels, and lists.

  $ ediseal cert check ca-alfabank-2018.cer --issuer zc-nbu-2016.cer --at 2019-01-01 -q
  $ ediseal init --home bank --id BANK --no-token -q && trust bank root-czo-2012.cer && trust bank root-czo-2020.cer
  $ bank cert import ca-alfabank-2018.cer -q
  certificate *: REFUSED, code *: * not a trusted CA
  [1]
  $ bank cert import ca-alfabank-2018.cer zc-nbu-2016.cer ca-tax-2015.cer ca-diia-2020.cer -q
  $ for at in 2017-01-01 2019-01-01; do bank cert check seal-tax-2016.cer --at $at --json | jq .certificates[0].code; done
  0
  6
  [1]
  $ bank cert import czo-2012-full.crl diia-2020-delta.crl
  revocation list 17505 of *: added, and marks 35 certificates, but it is overdue: a newer one was due at *
  delta revocation list 704167 of *: added, and marks 0 certificates, but the full list *, to which it adds, has not been imported
  $ cp czo-2012-full.crl altered.crl && printf 7 | dd of=altered.crl bs=1 seek=$(grep -abo 160909 altered.crl | head -n 1 | cut -d: -f1 | xargs expr 1 +) conv=notrunc status=none
  $ bank cert import altered.crl
  *REFUSED, code *: the list was not signed by the key of *
  [1]

The central authority's root of 2026 is signed with DSTU 7564.

  $ root=$samples/x509/czo-root-2026-kupyna.cer && trust bank "$root" && bank cert check "$root" --at 2026-06-01 -q
  $ ediseal cert show "$root" | grep 'signed with' | tr -s ' '
   signed with: DSTU 4145 with DSTU 7564-256 (Kupyna)
  $ ediseal cert check "$root" --issuer "$root" --signature-only --lint | grep 7564
    clause 3.11: it is signed with DSTU 4145 with DSTU 7564-256 (Kupyna), which came after the order
    clause 4.5: subjectKeyIdentifier is made with DSTU 7564, which came after the order
  $ LC_ALL=C sed s/Delta.crl/delta.crl/ "$root" >altered.cer && ediseal cert check altered.cer --issuer "$root" --signature-only
  *: REJECTED, code 2: * was not signed by the key of *
  [1]
