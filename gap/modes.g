# Step 6. A mode cuts the check D = 0 into jobs, and says which vectors a job applies D to.
#
# A job has a point, some blocks of one layer, and `flipped` if it uses the claim upside down.
# Jobs(layer, claim) lists the jobs of a layer. Run(at, operator, job, options) returns the rows
# in which it found D not to be zero.

H3C.modes := rec();

# exact: each admissible entry of degree d, at points that determine the forms of degree d.
#
# A pair of degree d or more has defect(e) + defect(f) <= -2d. So for any t it lies in a column
# with defect(e) <= t or in a row with defect(f) < -2d - t. Returns those [columns, rows] of the
# block that hold such a pair, for the t that makes them fewest.
H3C.Cover := function(claim, block, d)
  local x, y, columns, rows, least, covers;
  x := claim.source.defects;
  y := claim.target.defects;
  least := [Minimum(x{block.columns + 1}), Minimum(y{block.rows + 1})];
  columns := Filtered(block.columns, e -> x[e + 1] + least[2] <= -2 * d);
  rows := Filtered(block.rows, f -> least[1] + y[f + 1] <= -2 * d);
  covers := List([least[1] - 1 .. Maximum(x{block.columns + 1})],
    t -> [Filtered(columns, e -> x[e + 1] <= t), Filtered(rows, f -> y[f + 1] < -2 * d - t)]);
  return covers[PositionMinimum(List(covers, cover -> Sum(cover, Length)))];
end;

H3C.modes.exact := rec(
  Jobs := function(layer, claim)
    local jobs, covers, side, done, d, columns, point;
    jobs := [];
    covers := List([1 .. Length(layer.determining)],
                   i -> List(layer.blocks, block -> H3C.Cover(claim, block, i - 1)));
    for side in [1, 2] do  # the rows of D are the columns of the flipped claim
      done := [];          # points at which all pairs of degree d or more are already checked
      for d in [0 .. Length(layer.determining) - 1] do
        columns := List(covers[d + 1], cover -> cover[side]);
        for point in layer.determining[d + 1] do
          if not point in done and Concatenation(columns) <> [] then
            Add(jobs, rec(point := point, blocks := layer.blocks, flipped := side = 2,
                          columns := columns));
          fi;
          Add(done, point);
        od;
      od;
    od;
    return jobs;
  end,

  # Each column of a block gets a unit row of its own. D does not mix blocks, so they go together.
  Run := function(at, operator, job, options)
    local columns, units;
    columns := Concatenation(job.columns);
    units := List(Filtered(job.columns, list -> list <> []), list -> IdentityMat(Length(list)));
    return H3C.Support(H3C.Difference(at, operator, columns, Concatenation(units)));
  end);

# freivalds: at each point of a layer, its blocks against a vector of random 32-bit integers.
#
# They come straight from the operating system, or from a Mersenne twister if there is a seed.
H3C.RandomEntries := function(count, seed)
  local source, entries;
  if seed <> fail then
    source := RandomSource(IsMersenneTwister, seed);
    return List([1 .. count], i -> Random(source, 0, 2^32 - 1));
  fi;
  source := InputTextFile("/dev/urandom");
  if source = fail then ErrorNoReturn("cannot read /dev/urandom"); fi;
  entries := List([1 .. count], i -> Sum([0 .. 3], k -> 256^k * ReadByte(source)));
  CloseStream(source);
  return entries;
end;

H3C.modes.freivalds := rec(
  Jobs := {layer, claim} ->
    List(layer.points, point -> rec(point := point, blocks := layer.blocks, flipped := false)),

  Run := function(at, operator, job, options)
    local columns, round, seed, entries, wrong;
    columns := Concatenation(List(job.blocks, block -> block.columns));
    for round in [1 .. options.rounds] do
      seed := options.seed;
      if seed <> fail then seed := H3C.Text([seed, " ", job.number, " ", round]); fi;
      entries := H3C.RandomEntries(Length(columns), seed);
      wrong := H3C.Support(H3C.Difference(at, operator, columns, entries));
      if wrong <> [] then return wrong; fi;
    od;
    return [];
  end);
