# The GAP checker of what `h3cert basis --certificate` writes. From a shell, run gap/forms/verify.
# Inside GAP:
#
#   gap> Read("gap/forms/load.g");
#   gap> H3F.Verify("certificate/forms/h3.txt");
#
# All arithmetic is exact. docs/bases.md says why these checks are a proof.

H3F := rec(folder := INPUT_FILENAME(),
           limits := rec(elements := 60000, hecke := 1200, paths := 30000, prime := 65536));
while H3F.folder <> "" and Last(H3F.folder) <> '/' do
  H3F.folder := H3F.folder{[1 .. Length(H3F.folder) - 1]};
od;
if not IsBound(H3C) then H3C := rec(); fi;

Perform([
  "../text.g",  # from a file to lines and fields, in the record H3C
  "group.g",    # the group and the Kazhdan-Lusztig basis
  "chain.g",    # the links of a word
  "form.g",     # paths and the form
  "claims.g",   # no bad prime; a bad prime
  "verdict.g",  # from lines to records, and to the verdict
], function(name)
  ReadAsFunction(Concatenation(H3F.folder, name))();  # Read would carry on after a syntax error
end);
