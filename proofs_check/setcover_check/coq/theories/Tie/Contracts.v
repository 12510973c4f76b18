(* The model meets each clause that is printed from symbolic/any_size/contracts.py. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq zify.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Spec.Program Spec.Query.
From SetCover Require Import Thm.Run Thm.Plan Thm.Valid Thm.Consistent.
From SetCover Require Import Tie.Model Tie.Integers Generated.Contracts.

Section Met.
Context {this : run}.
Hypothesis constants : positive_params given.
Hypothesis bounded : within I given.
Hypothesis one_of_four : 0 < number <= 4.

Let in_force_constants : positive_params p := in_force_positive number constants.

(* `lia` is slow to read hypotheses that it does not need. *)
Ltac arithmetic := clear constants bounded one_of_four in_force_constants; lia.

Lemma step_well_formed r : between 1 r N -> well_formed given number (step_of r).
Proof.
move=> inside; apply/(all_nthP _ (plan_well_formed given number)).
by move: inside; rewrite /between /N -/steps; arithmetic.
Qed.

Lemma step_caps r : uniq (unzip1 (caps (step_of r))).
Proof.
rewrite /step_of /step_at; move: _.-1 => q.
case: (ltnP q (size steps)) => [inside|/(nth_default _) -> //].
exact/(all_nthP _ (plan_caps_uniq given number)).
Qed.

Lemma holder_is_listed S e : contains S e = (set_id S \in holders e).
Proof. by rewrite mem_sets. Qed.

(* The assumptions. *)
Lemma contains_assumed_met : Contract.contains_assumed.
Proof.
move=> S e; rewrite /contains_assumed; split; first arithmetic.
by apply/implyP => eS; rewrite [is_set _](holder_is_set eS) [is_element _](member_is_element eS).
Qed.

Lemma theta_assumed_met : Contract.theta_assumed.
Proof.
move=> i; rewrite /theta_assumed /between; split; first arithmetic.
apply/implyP => inside; have : 0 < Instance.theta given (Z.to_nat i) <= Instance.theta given 1.
  by rewrite expn_gt0 leq_exp2l // leq_sub2l //; arithmetic.
by rewrite /theta -[Z.to_nat 1]/1; arithmetic.
Qed.

Lemma stage_assumed_met : Contract.stage_assumed.
Proof.
move=> r; rewrite /stage_assumed; split; first by rewrite /between; arithmetic.
by apply/implyP => /step_well_formed/and3P[_ + _]; rewrite /between /stage /Ls; arithmetic.
Qed.

Lemma iteration_assumed_met : Contract.iteration_assumed.
Proof.
move=> r; rewrite /iteration_assumed; split; first by rewrite /between; arithmetic.
apply/implyP => /step_well_formed/and5P[+ _ + + _].
by rewrite /plain /between /iteration /set_guard /Lt /algorithm; move: (_ == [::]); arithmetic.
Qed.

Lemma capped_assumed_met : Contract.capped_assumed.
Proof.
move=> r k; rewrite /capped_assumed; split; first by rewrite /between; arithmetic.
apply/implyP => /andP[/step_well_formed/and5P[+ _ _ _ /allP range] /mapP[c known]].
have := range c known; rewrite /plain /between /iteration /Lt.
have -> : (caps (step_of r) == [::]) = false by case: caps known.
by clear range known; arithmetic.
Qed.

Lemma GIVEN_met : Contract.GIVEN.
Proof. by rewrite /Contract.GIVEN /GIVEN /between; arithmetic. Qed.

Lemma GIVEN_holds : GIVEN.
Proof.
rewrite /GIVEN /stage /iteration /step_of /theta /N /Ls !Nat2Z.id plan_last /Instance.theta subnn.
generalize constants one_of_four (plan_not_empty given number).
generalize (lg_gt0 (Instance.s given)) (lg_gt0 (Instance.t given)).
rewrite /positive_params /between /s /t /Lt /sample /set_cap /algorithm -/steps.
rewrite -/(Instance.Ls _) -/(Instance.Lt _) expn0 [Schedule.stage _]/= [Schedule.iteration _]/=.
arithmetic.
Qed.

Lemma size_in_within_s_met : Contract.size_in_within_s.
Proof.
move=> S; rewrite /size_in_within_s -count_predT.
by apply: size_listed (no_such_element _ _) _ (undup_uniq _) => e; rewrite andbT.
Qed.

Lemma size_in_within_t_met : Contract.size_in_within_t.
Proof.
move=> e; rewrite /size_in_within_t -count_predT.
by apply: size_listed (no_such_set _ _) _ (sets_uniq _ _) => S; rewrite andbT holder_is_listed.
Qed.

Lemma within_holds x : within_s x && within_t x.
Proof.
generalize (bounded.1 (set_id x)) (bounded.2 (element_id x)).
rewrite /within_s /within_t /size_in_within_s /size_in_within_t /members /holders /s /t.
arithmetic.
Qed.

(* The state after step r. *)
Lemma exists_in_is_element_met : Contract.exists_in_is_element.
Proof.
move=> e; split=> [/least_set_holds eS|[S /member_is_element //]].
by exists (Z.of_nat (head 0 (holders e))); rewrite /contains /members /set_id id_or_nat.
Qed.

Lemma sample_in_force_met : Contract.sample_in_force.
Proof.
rewrite /Contract.sample_in_force /sample_in_force [Instance.sample _]/=.
have -> : Z.eqb algorithm 1 = (number == 1) by rewrite /algorithm; arithmetic.
by case: ifP.
Qed.

Lemma candidate_met : Contract.candidate.
Proof.
move=> i k S; rewrite /candidate /Instance.candidate /candidate_coin /Lt.
by generalize (lg_gt0 (Instance.t given)); rewrite /Instance.Lt [Instance.t p]/=; arithmetic.
Qed.

Lemma sampled_met : Contract.sampled.
Proof.
move=> i S e; rewrite -sample_in_force_met /sampled /Instance.sampled /sample_coin.
by rewrite /sample_in_force /theta -[Instance.theta p]/(Instance.theta given); arithmetic.
Qed.

Lemma threshold_met : Contract.threshold.
Proof.
move=> i; rewrite -sample_in_force_met /threshold /Instance.threshold /sample_in_force /theta.
by rewrite -[Instance.theta p]/(Instance.theta given); case: ifP; arithmetic.
Qed.

Lemma size_in_count_met : Contract.size_in_count.
Proof.
move=> S i r; apply: size_listed (no_such_element _ _) _ (undup_uniq _) => e.
by rewrite -sampled_met.
Qed.

Lemma large_met : Contract.large.
Proof.
by move=> S i r; rewrite -threshold_met /large /Global.large /threshold /count; arithmetic.
Qed.

Lemma counted_is_set G S i n : 0 < n -> n <= free_samples I p w G (set_id S) i -> is_set S.
Proof. by move=> /leq_trans/[apply]; rewrite -has_count => /hasP[e /holder_is_set]. Qed.

Lemma large_candidate_met : Contract.large_candidate.
Proof.
move=> S k r; rewrite -candidate_met -large_met /candidate /large /stage Nat2Z.id.
apply/esym/andb_idl => /andP[_]; apply: counted_is_set.
by rewrite leq_min expn_gt0; case/and5P: in_force_constants.
Qed.

Lemma taken_met : Contract.taken.
Proof.
move=> S r; rewrite -large_candidate_met /taken /Global.taken /large_candidate /count /set_guard.
rewrite /iteration /stage /set_cap !Nat2Z.id -[Z.add r (-1)]/(Z.sub r 1) [Instance.set_cap p]/=.
have /and5P[_ _ _ cap0 _] := constants.
generalize (counted_is_set (F (r - 1)) S (Schedule.stage (step_of r)) _ cap0).
by case: ifP; arithmetic.
Qed.

Lemma exists_in_hit_met : Contract.exists_in_hit.
Proof. by move=> e r; apply: (@exists_listed (size I)) => S; rewrite holder_is_listed. Qed.

Lemma size_in_crowd_met : Contract.size_in_crowd.
Proof.
move=> e k r; apply: size_listed (no_such_set _ _) _ (sets_uniq _ _) => S.
by rewrite -large_candidate_met holder_is_listed.
Qed.

Lemma exists_in_pretends_met : Contract.exists_in_pretends.
Proof.
move=> e r; have distinct := step_caps r.
rewrite /exists_in_pretends (has_cap_in (fun k => Global.crowd I p w _ _ k _) distinct).
apply: (@exists_listed 0) => k; rewrite id_or0; congr (_ && _).
by rewrite /cap /crowd; clear distinct; arithmetic.
Qed.

Lemma next_step r : Z.le 1 r -> Z.to_nat r = (Z.to_nat (r - 1)).+1.
Proof. arithmetic. Qed.

Lemma free_met : Contract.free.
Proof.
move=> e r; rewrite negb_and !negbK; case: Z.leb_spec => [early|late] /=; rewrite ?orbF.
  by rewrite /free /F (_ : Z.to_nat r = 0) ?free0 //; arithmetic.
have next : Z.to_nat r = (Z.to_nat (r - 1)).+1 by arithmetic.
by rewrite {1}/free /F next freeS mem_free_after -next.
Qed.

Lemma exists_in_chosen_met : Contract.exists_in_chosen.
Proof.
move=> S r; apply: (@exists_listed 0) => q; rewrite id_or0 mem_iota andbA.
case: (Z.leb_spec 1 q) => sign; last by arithmetic.
by rewrite Z2Nat.id; arithmetic.
Qed.

(* The clean-up, and the result. *)
Lemma chosen_at_end S : chosen S N = (set_id S \in before_clean_up).
Proof.
rewrite mem_chosen // /chosen Nat2Z.id (iotaDl 1 0) has_map; apply: eq_has => q.
rewrite -[LHS]/(taken S (Z.of_nat q.+1)) /taken /step_of /F Nat2Z.id.
by rewrite (_ : Z.to_nat _ = q) //; arithmetic.
Qed.

Lemma exists_in_uncovered_met : Contract.exists_in_uncovered.
Proof.
move=> e; apply: (@exists_listed (size I)) => S.
by rewrite holder_is_listed chosen_at_end.
Qed.

Lemma uncovered_met : Contract.uncovered.
Proof. by move=> e; rewrite /uncovered mem_filter andbC. Qed.

Lemma least_in_in_cover_met : Contract.least_in_in_cover.
Proof.
move=> e; rewrite /least_in_in_cover -[holders e]filter_predT.
by apply: least_listed (no_such_set _ _) _ (sets_sorted _ _) => S; rewrite andbT holder_is_listed.
Qed.

Lemma exists_in_in_cover_met : Contract.exists_in_in_cover.
Proof. by move=> S; apply: (@exists_listed (sumn (element_ids I)).+1). Qed.

Lemma in_cover_met : Contract.in_cover.
Proof.
move=> S; rewrite negb_and !negbK chosen_at_end /in_cover /result -plan_same_cover //.
rewrite mem_undup mem_cat; congr (_ || _); apply/mapP/hasP => [[e missed least]|[e _]].
  have eS : e \in members S.
    by rewrite /members least least_set_holds //; move: missed; rewrite mem_filter => /andP[].
  exists e; rewrite // missed -least; move: (holder_is_set eS); rewrite mem_iota /set_id /id_or.
  by clear least missed eS; case: ifP; arithmetic.
by case/andP=> missed /Z.eqb_eq ->; exists e; rewrite // /set_id id_or_nat.
Qed.

Lemma least_in_covering_set_met : Contract.least_in_covering_set.
Proof.
move=> e; apply: least_listed (no_such_set _ _) _ (sets_sorted _ _) => S.
by rewrite holder_is_listed.
Qed.

(* The oracles. *)
Let correct r := after_correct I w steps in_force_constants r.

Lemma joins_answers_met : Contract.joins_answers.
Proof.
move=> S r /and3P[_ /Z.leb_le/next_step next _].
by rewrite /joins_answers joins_correct // -next.
Qed.

Lemma hit_answers_met : Contract.hit_answers.
Proof.
move=> e r /and3P[_ /Z.leb_le/next_step next _]; rewrite negb_and !negbK.
case: (boolP (free _ _)) => is_free //=.
by rewrite orbF /hit_answers hit_correct // -next.
Qed.

Lemma pretends_answers_met : Contract.pretends_answers.
Proof.
move=> e r /and3P[known /Z.leb_le/next_step next _].
by rewrite /pretends_answers pretends_correct // -next.
Qed.

Lemma free_answers_met : Contract.free_answers.
Proof. by move=> e r /andP[known _]; apply: (correct _).1. Qed.

Lemma holds_answers_met : Contract.holds_answers.
Proof. by move=> S i n r _; rewrite /holds_answers (correct _).2 /count /F; clear; lia. Qed.

Lemma large_answers_met : Contract.large_answers.
Proof. by move=> S i r _; rewrite -large_met; apply: large_correct. Qed.

Lemma chosen_answers_met : Contract.chosen_answers.
Proof. by move=> S _; rewrite chosen_at_end; apply: chosen_correct. Qed.

Lemma uncovered_answers_met : Contract.uncovered_answers.
Proof. by move=> e; apply: uncovered_correct; rewrite ?plan_not_empty ?plan_last. Qed.

Lemma in_cover_answers_met : Contract.in_cover_answers.
Proof. by move=> S _; apply: contains_correct. Qed.

Lemma covering_set_answers_met : Contract.covering_set_answers.
Proof.
move=> e /(valid_cover I given w number)[S covers]; rewrite -mem_sets => eS.
rewrite /covering_set_answers covering_set_correct // /least_in_covering_set_answers /covering_set.
have : S \in [seq S <- holders e | S \in result] by rewrite mem_filter covers.
by rewrite /holders /result; case: filter.
Qed.

(* The clauses that Tie/Model.v meets by definition. Naming them shows that none was dropped. *)
Lemma as_defined :
  [/\ [/\ Contract.within_s, Contract.within_t, Contract.is_step & Contract.is_element],
      [/\ Contract.count, Contract.hit, Contract.crowd & Contract.pretends],
      [/\ Contract.chosen, Contract.covering_set, Contract.joins_requires & Contract.hit_requires],
      [/\ Contract.pretends_requires, Contract.free_requires, Contract.large_requires &
          Contract.holds_requires] &
      [/\ Contract.chosen_requires, Contract.uncovered_requires, Contract.in_cover_requires &
          Contract.covering_set_requires]].
Proof.
do 2!split=> //; rewrite /Contract.large_requires /Contract.holds_requires => *.
all: by rewrite /large_requires /holds_requires /between -andbA.
Qed.

Lemma all_met : Contract.met.
Proof.
have [[? ? ? ?] [? ? ? ?] [? ? ? ?] [? ? ? ?] [? ? ? ?]] := as_defined.
have ? : Contract.least_in_covering_set_answers := least_in_covering_set_met.
rewrite /Contract.met; repeat simple apply conj.
all: auto 1 using contains_assumed_met, theta_assumed_met, stage_assumed_met, iteration_assumed_met,
  capped_assumed_met, GIVEN_met, size_in_within_s_met, size_in_within_t_met,
  exists_in_is_element_met, sample_in_force_met, candidate_met, sampled_met, threshold_met,
  size_in_count_met, large_met, large_candidate_met, taken_met, exists_in_hit_met,
  size_in_crowd_met, exists_in_pretends_met, free_met, exists_in_chosen_met,
  exists_in_uncovered_met, uncovered_met, least_in_in_cover_met, exists_in_in_cover_met,
  in_cover_met, least_in_covering_set_met, joins_answers_met, hit_answers_met,
  pretends_answers_met, free_answers_met, holds_answers_met, large_answers_met,
  chosen_answers_met, uncovered_answers_met, in_cover_answers_met, covering_set_answers_met
  with nocore.
all: exact: erefl.
Qed.
End Met.

(* For every instance, tape, constants and algorithm, the model meets each definition, assumption
   and oracle's contract of contracts.py, to which `prove --any-size` holds the Python. *)
Theorem contracts_met (this : run) : positive_params given -> within I given -> 0 < number <= 4 ->
  [/\ GIVEN, forall x, within_s x && within_t x & Contract.met].
Proof. by split; [apply: GIVEN_holds | apply: within_holds | apply: all_met]. Qed.
