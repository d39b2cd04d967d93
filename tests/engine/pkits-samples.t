The half of NIST's path validation suite, PKITS, that is among the samples. Each case is checked with
its certificates and lists given to `cert check`. Only the case with DSA and SHA-1 gets another verdict.

  $ need_samples && cd "$samples/x509/pkits" && tail -n +2 CASES.tsv | wc -l
  110
  $ each_case() { tail -n +2 CASES.tsv | while IFS=$'\t' read -r case _ expected certificates lists; do
  >   [[ $case =~ $2 ]] || continue
  >   read -ra chain <<<"$certificates" && read -ra lists <<<"$lists" && "$1" &>/dev/null </dev/null
  >   case $? in 0) verdict=valid ;; 1) verdict=invalid ;; *) verdict=error ;; esac
  >   [[ $verdict == "$expected" ]] || echo "$case is $verdict"
  > done; }
  $ check() { ediseal cert check "${chain[-1]}" --lists required --at 2020-01-01 "$@"; }
  $ given() { local cas=("${chain[@]:0:${#chain[@]}-1}") && check "${cas[@]/#/--issuer=}" "${lists[@]/#/--crl=}"; }
  $ each_case given .
  4.1.5 is invalid

The sections on lists give the same verdicts in a home that has imported the files.

  $ ediseal init --home "$OLDPWD/empty" --id BANK --no-token -q && trust "$OLDPWD/empty" TrustAnchorRootCertificate.crt
  $ imported() { rm -rf "$OLDPWD/home" && cp -r "$OLDPWD/empty" "$OLDPWD/home" &&
  >   { ediseal cert import "${chain[@]}" "${lists[@]}" --home "$OLDPWD/home"; check --home "$OLDPWD/home"; }; }
  $ each_case imported "${PKITS_CASES:-^4\.(4|5|14)\.}"

Real CAs: one with a critical qcStatements, and an issuing CA as the anchor.

  $ ediseal cert check ../ua-prosecution-qtsp-rsa.cer --issuer ../czo-root-2020-rsa.cer --at 2024-01-01
  certificate *: valid
  $ trust "$OLDPWD/empty" ../postsignum-qca4.cer --partner BUYER && ediseal cert list --home "$OLDPWD/empty" | grep -c 'PostSignum.*trusted CA'
  1
