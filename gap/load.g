# The GAP verifier of h3cert certificates. From a shell, run gap/verify. Inside GAP:
#
#   gap> Read("gap/load.g");
#   gap> H3C.Verify("certificate/h3.txt", rec(mode := "exact"));
#
# "The paper" is L. Nechitailo, Explicit H3 relation in the diagrammatic Hecke category, and
# "step N" is a step of its Section 4.2. docs/proof.md says why these checks are a proof.
#
# Everything lives in the record H3C. Each file uses only those above it.

H3C := rec(folder := INPUT_FILENAME());
while H3C.folder <> "" and Last(H3C.folder) <> '/' do
  H3C.folder := H3C.folder{[1 .. Length(H3C.folder) - 1]};
od;

Perform([
  "coxeter.g",      # step 1: the realization, the group, subexpressions
  "certificate.g",  # from bytes to records
  "diagrams.g",     # generators, rex paths, light leaves
  "claim.g",        # steps 2 to 5: words, moves, admissible records, points
  "localization.g", # the functor Lambda at a point
  "difference.g",   # P_L - P_R - Z, applied to a vector
  "modes.g",        # step 6: the vectors that each mode applies it to
  "packing.g",      # for mode full only: many columns in one integer
  "jobs.g",         # step 6: the loop over points and blocks
  "verdict.g",      # the six steps in order
], function(name)
  ReadAsFunction(Concatenation(H3C.folder, name))();  # Read would carry on after a syntax error
end);
