# Step 6: runs the jobs of a mode, or a share of them.

# The jobs of a mode, numbered. The longest endpoints come first: a wrong coefficient spoils the
# blocks below its own, so the first block that fails is the likeliest place of the fault.
H3C.Jobs := function(claim, mode)
  local jobs, i;
  jobs := Concatenation(List(Reversed(claim.layers), layer -> H3C.modes.(mode).Jobs(layer, claim)));
  for i in [1 .. Length(jobs)] do jobs[i].number := i; od;
  return jobs;
end;

# Share K of N is the jobs K, K + N, K + 2N, ... Returns true, or the cause of the rejection.
H3C.CheckIdentity := function(claim, options)
  local jobs, ats, known, job, start, at, endpoints, operator, wrong, layer, point;
  jobs := H3C.Jobs(claim, options.mode);
  ats := [];      # the last 32 points, with the weights found so far
  known := fail;  # what the current operator is for
  for job in Filtered(jobs, job -> (job.number - options.share[1]) mod options.share[2] = 0) do
    start := Runtime();
    at := First(ats, at -> at.point = job.point);
    if at = fail then
      at := H3C.At(claim.W, job.point, H3C.exactly);
      ats := Concatenation([at], ats{[1 .. Minimum(Length(ats), 31)]});
    fi;
    endpoints := List(job.blocks, block -> block.endpoint);
    if known <> [endpoints, job.flipped] then
      known := [endpoints, job.flipped];
      if job.flipped then
        operator := H3C.Operator(H3C.FlipClaim(claim), endpoints);
      else
        operator := H3C.Operator(claim, endpoints);
      fi;
    fi;

    wrong := H3C.modes.(options.mode).Run(at, operator, job, options);
    layer := job.blocks[1].layer;
    point := JoinStringsWithSeparator(List(job.point, H3C.Short), ", ");
    if wrong <> [] then
      return H3C.Text(["layer ", layer, ", block ",
                       H3C.Spell(claim.W.word[operator.claim.target.ends[wrong[1] + 1]]),
                       ": the two sides differ at the point (", point, ")"]);
    fi;
    options.progress(H3C.Text(["job ", job.number, "/", Length(jobs), ": layer ", layer, ", ",
      Length(job.blocks), " block(s) at the point (", point, "), ", Runtime() - start, " ms"]));
  od;
  return true;
end;
