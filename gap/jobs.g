# Step 6: runs the jobs of a mode, or a share of them.

# Share K of N is the jobs K, K + N, K + 2N, ... Returns true, or the cause of the rejection.
H3C.CheckIdentity := function(claim, jobs, options)
  local flipped, ats, number, job, start, at, this, wrong, layer, point, block;
  flipped := H3C.FlipClaim(claim);
  ats := [];  # the last 16 points, with the weights found so far
  for number in [1 .. Length(jobs)] do
    if (number - options.share[1]) mod options.share[2] <> 0 then continue; fi;
    job := jobs[number];
    job.number := number;
    start := Runtime();
    at := First(ats, at -> at.point = job.point);
    if at = fail then
      at := H3C.At(claim.W, job.point, H3C.exactly);
      ats := Concatenation([at], ats{[1 .. Minimum(Length(ats), 15)]});
    fi;
    if job.flipped then this := flipped; else this := claim; fi;

    wrong := H3C.modes.(options.mode).Run(at, this, job, options);
    layer := claim.W.length[this.target.ends[job.rows[1] + 1]];
    point := JoinStringsWithSeparator(List(job.point, H3C.Short), ", ");
    if wrong <> [] then
      block := H3C.Spell(H3C.FixedWord(claim.W, this.target.ends[wrong[1] + 1]));
      if layer = 0 then block := "id"; fi;
      return H3C.Text(["layer ", layer, ", block ", block,
                       ": the two sides differ at the point (", point, ")"]);
    fi;
    options.progress(H3C.Text(["job ", number, "/", Length(jobs), ": layer ", layer, ", ",
      Length(job.columns), " block(s) at the point (", point, "), ", Runtime() - start, " ms"]));
  od;
  return true;
end;
