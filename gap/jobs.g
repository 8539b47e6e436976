# Step 6: runs the jobs of a mode, or a share of them.

# The jobs of a mode, numbered. The longest endpoints come first: a wrong coefficient spoils the
# blocks below its own, so the first block that fails is the likeliest place of the fault.
H3C.Jobs := function(claim, mode)
  local jobs, layer, job;
  jobs := [];
  for layer in Reversed(claim.layers) do
    for job in H3C.modes.(mode).Jobs(layer, claim) do
      Add(jobs, job);
      job.number := Length(jobs);
      job.layer := layer.length;
    od;
  od;
  return jobs;
end;

# Share K of N is the jobs K, K + N, K + 2N, ... Returns true, or the cause of the rejection.
H3C.CheckIdentity := function(claim, jobs, options)
  local flipped, ats, job, start, at, this, wrong, point, block;
  flipped := H3C.FlipClaim(claim);
  ats := [];  # the last 16 points, with the weights found so far
  for job in Filtered(jobs, job -> (job.number - options.share[1]) mod options.share[2] = 0) do
    start := Runtime();
    at := First(ats, at -> at.point = job.point);
    if at = fail then
      at := H3C.At(claim.W, job.point, H3C.exactly);
      ats := Concatenation([at], ats{[1 .. Minimum(Length(ats), 15)]});
    fi;
    if job.flipped then this := flipped; else this := claim; fi;

    wrong := H3C.modes.(options.mode).Run(at, this, job, options);
    point := JoinStringsWithSeparator(List(job.point, H3C.Short), ", ");
    if wrong <> [] then
      block := H3C.Spell(H3C.FixedWord(claim.W, this.target.ends[wrong[1] + 1]));
      if job.layer = 0 then block := "id"; fi;
      return H3C.Text(["layer ", job.layer, ", block ", block,
                       ": the two sides differ at the point (", point, ")"]);
    fi;
    options.progress(H3C.Text(["job ", job.number, "/", Length(jobs), ": layer ", job.layer, ", ",
      Length(job.columns), " block(s) at the point (", point, "), ", Runtime() - start, " ms"]));
  od;
  return true;
end;
