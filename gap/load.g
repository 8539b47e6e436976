# The GAP verifier of h3cert certificates. From a shell, run gap/verify. Inside GAP:
#
#   gap> Read("gap/load.g");
#   gap> H3C.Verify("certificate/h3.txt", rec(mode := "exact"));
#
# "The paper" is L. Nechitailo, Explicit H3 relation in the diagrammatic Hecke category, and
# "step N" is a step of its Section 4.2. docs/proof.md says why these checks are a proof.
#
# Everything lives in the record H3C. Each file uses only those above it.

H3C := rec(folder := FilenameFunc(function() end));
while H3C.folder <> "" and Last(H3C.folder) <> '/' do
  H3C.folder := H3C.folder{[1 .. Length(H3C.folder) - 1]};
od;

Perform([
  "text.g",         # from a file to lines and fields
  "systems.g",      # Q(phi), Cartan matrices and the named types
  "certificate.g",  # from lines to records
  "coxeter.g",      # step 1: the group, words, subexpressions
  "diagrams.g",     # generators, rex paths, light leaves
  "morphism.g",     # step 2: the paths or the slices, as a diagram
  "claim.g",        # steps 3 to 5: admissible records, points
  "vectors.g",      # sparse vectors
  "localization.g", # the functor Lambda at a point
  "difference.g",   # the difference of the two sides, applied to a vector
  "modes.g",        # step 6: the vectors that each mode applies it to
  "packing.g",      # for mode full only: many columns in one integer
  "jobs.g",         # step 6: the loop over jobs
  "verdict.g",      # the six steps in order
], function(name)
  ReadAsFunction(Concatenation(H3C.folder, name))();  # Read would carry on after a syntax error
end);
