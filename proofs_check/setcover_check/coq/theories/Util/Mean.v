(* The mean over independent coins: it is linear and keeps the order, and among coins that
   nothing else reads, the number of true ones is binomial. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.Coins Util.Inequalities Util.Binomial.
Set Implicit Arguments. Unset Strict Implicit.

(* Two tapes differ at most in the coins J; a function does not read the coins J. *)
Definition differ_only (J : pred coin) v w := forall c, ~~ J c -> shows v c = shows w c.
Definition ignores (T : Type) (J : pred coin) (f : tape -> T) :=
  forall v w, differ_only J v w -> f v = f w.

(* The tape of an outcome shows that outcome. *)
Lemma shows_tape_of outcome c : shows (tape_of outcome) c = (c \in outcome).
Proof. by case: c => [] [[]]. Qed.

(* A coin that is not tossed is in no outcome. *)
Lemma not_tossed tossed outcome c : outcome \in outcomes tossed -> c \notin tossed ->
  (c \in outcome) = false.
Proof.
elim: tossed outcome => /= [|d rest IH] outcome; first by rewrite inE => /eqP ->.
rewrite mem_cat inE negb_or => /orP[/mapP[o /IH absent ->]|/IH absent] /andP[cd /absent] //.
by rewrite inE (negbTE cd).
Qed.

(* Which coins are tossed. *)
Lemma coinsP I p c : reflect
  (exists i S, [/\ 0 < i <= Ls p, S \in set_ids I & c \in coins_of I p i S]) (c \in coins I p).
Proof.
rewrite mem_undup; apply: (iffP flattenP) => [[l /allpairsP[[i S] [iL used ->]] cl]|].
  by exists i, S; rewrite mem_iota in iL.
case=> i [S [iL used tossed]]; exists (coins_of I p i S) => //.
by apply/allpairsP; exists (i, S); rewrite mem_iota.
Qed.

Lemma candidate_tossed I p i k S :
  0 < i <= Ls p -> 0 < k <= Lt p -> S \in set_ids I -> Candidate i k S \in coins I p.
Proof.
move=> iL kL used; apply/coinsP; exists i, S; split=> //.
by rewrite mem_cat; apply/orP; left; apply/mapP; exists k; rewrite ?mem_iota.
Qed.

Lemma sample_tossed I p i S e :
  0 < i <= Ls p -> S \in set_ids I -> e \in elements I S -> Sample i S e \in coins I p.
Proof.
move=> iL used eS; apply/coinsP; exists i, S; split=> //.
by rewrite mem_cat; apply/orP; right; apply/mapP; exists e.
Qed.

Local Open Scope ring_scope.
Section Mean.
Variables (R : realFieldType) (I : instance) (p : params).
Implicit Types f g : tape -> R.
Notation E := (@mean R I p).
Notation chance := (@chance R p).

(** The weights are probabilities. *)

Lemma candidate_rate_01 k : (k <= Lt p)%N -> 0 <= (candidate_rate p k : R) <= 1.
Proof. by move=> kL; rewrite fraction_01 ?expn_gt0 // leq_exp2l. Qed.

Lemma sample_rate_01 i : 0 <= (sample_rate p i : R) <= 1.
Proof. by rewrite fraction_01 ?geq_minl ?expn_gt0. Qed.

Lemma chance_01 c : c \in coins I p -> 0 <= chance c <= 1.
Proof.
case/coinsP=> i [S [_ _]]; rewrite mem_cat => /orP[] /mapP[k kL ->]; last exact: sample_rate_01.
by apply: candidate_rate_01; move: kL; rewrite mem_iota => /andP[].
Qed.

Lemma weight_ge0 outcome : 0 <= weight I p outcome :> R.
Proof.
rewrite /weight big_seq; apply: prodr_ge0 => c /chance_01 /andP[ge0 le1].
by case: ifP.
Qed.

(** The mean over any list of coins, one coin at a time. *)

Let mean_over tossed (h : seq coin -> R) := \sum_(outcome <- outcomes tossed)
  (\prod_(c <- tossed) (if c \in outcome then chance c else 1 - chance c)) * h outcome.

Let eq_mean_over tossed h h' :
  {in outcomes tossed, h =1 h'} -> mean_over tossed h = mean_over tossed h'.
Proof. by move=> same; apply: eq_big_seq => outcome /same ->. Qed.

Let toss_first c rest h : c \notin rest -> mean_over (c :: rest) h =
  chance c * mean_over rest (fun outcome => h (c :: outcome)) + (1 - chance c) * mean_over rest h.
Proof.
move=> new; rewrite /mean_over /= big_cat big_map !mulr_sumr.
congr (_ + _); apply: eq_big_seq => outcome possible; rewrite big_cons mulrA.
  rewrite mem_head; congr (_ * _ * _); apply: eq_big_seq => d old.
  by rewrite inE (negbTE (memPn new d old)).
by rewrite (not_tossed possible new).
Qed.

Let blend (a z : R) : a * z + (1 - a) * z = z.
Proof. by rewrite -mulrDl addrC subrK mul1r. Qed.

(* The mean of a constant is that constant. *)
Lemma mean_const a : E (fun=> a) = a.
Proof.
suff : forall tossed, uniq tossed -> mean_over tossed (fun=> a) = a by apply; apply: undup_uniq.
elim=> [_|c rest IH /andP[new /IH same]]; last by rewrite toss_first // same.
by rewrite /mean_over big_seq1 big_nil mul1r.
Qed.

(* A coin is independent of all that does not read it. *)
Lemma mean_if c f g : c \in coins I p -> ignores (pred1 c) f -> ignores (pred1 c) g ->
  E (fun w => if shows w c then f w else g w) = chance c * E f + (1 - chance c) * E g.
Proof.
pose blind (h : seq coin -> R) :=
  forall o o' : seq coin, (forall d, d != c -> (d \in o) = (d \in o')) -> h o = h o'.
have blind_tape h : ignores (pred1 c) h -> blind (fun o => h (tape_of o)).
  by move=> ignore o o' same; apply: ignore => d /same; rewrite !shows_tape_of.
suff split_at tossed h h' : uniq tossed -> c \in tossed -> blind h -> blind h' ->
    mean_over tossed (fun o => if c \in o then h o else h' o) =
    chance c * mean_over tossed h + (1 - chance c) * mean_over tossed h'.
  move=> tossed /blind_tape f_blind /blind_tape g_blind.
  rewrite -[RHS](split_at _ _ _ (undup_uniq _) tossed f_blind g_blind).
  by apply: eq_bigr => o _; rewrite shows_tape_of.
elim: tossed h h' => // d rest IH h h' /andP[new distinct] + h_blind h'_blind.
rewrite !toss_first // inE; have [cd _|cd /= later] := eqVneq c d.
  have drop k : blind k -> mean_over rest (fun o => k (c :: o)) = mean_over rest k.
    by move=> k_blind; apply: eq_mean_over => o _; apply: k_blind => e /negbTE; rewrite inE => ->.
  rewrite -cd (drop h) // (drop h') // !blend -(drop h) //.
  congr (_ * _ + _ * _); apply: eq_mean_over => o possible; first by rewrite mem_head.
  by rewrite (not_tossed possible) // cd.
have cons_blind k : blind k -> blind (fun o => k (d :: o)).
  by move=> k_blind o o' same; apply: k_blind => e /same; rewrite !inE => ->.
rewrite (@eq_mean_over _ _ (fun o => if c \in o then h (d :: o) else h' (d :: o))); last first.
  by move=> o _; rewrite inE (negbTE cd).
rewrite (IH _ _ distinct later (cons_blind _ h_blind) (cons_blind _ h'_blind)) IH //.
by rewrite !mulrDr addrACA !(mulrCA (chance d)) !(mulrCA (1 - chance d)).
Qed.

(** The mean is linear, and keeps the order. *)

Lemma eq_mean f g : f =1 g -> E f = E g.
Proof. by move=> same; apply: eq_bigr => outcome _; rewrite same. Qed.

Lemma meanD f g : E (fun w => f w + g w) = E f + E g.
Proof. by rewrite -big_split; apply: eq_bigr => outcome _; rewrite mulrDr. Qed.

Lemma meanZ a f : E (fun w => a * f w) = a * E f.
Proof. by rewrite mulr_sumr; apply: eq_bigr => outcome _; rewrite mulrCA. Qed.

Lemma mean_sum (T : Type) (l : seq T) (f : T -> tape -> R) :
  E (fun w => \sum_(j <- l) f j w) = \sum_(j <- l) E (f j).
Proof. by rewrite exchange_big; apply: eq_bigr => outcome _; rewrite mulr_sumr. Qed.

Lemma mean_nat_sum (T : Type) (l : seq T) (f : T -> tape -> nat) :
  E (fun w => (\sum_(j <- l) f j w)%:R) = \sum_(j <- l) E (fun w => (f j w)%:R).
Proof. by rewrite -mean_sum; apply: eq_mean => w; rewrite natr_sum. Qed.

Lemma ler_mean f g : (forall w, f w <= g w) -> E f <= E g.
Proof. by move=> below; apply: ler_sum => outcome _; rewrite ler_wpM2l ?weight_ge0. Qed.

Lemma mean_at_most f a : (forall w, f w <= a) -> E f <= a.
Proof. by move=> below; rewrite -[a]mean_const; apply: ler_mean. Qed.

Lemma mean_nat_ge0 (f : tape -> nat) : 0 <= E (fun w => (f w)%:R).
Proof. by rewrite -[X in X <= _]mean_const; apply: ler_mean. Qed.

(* An event is no likelier than the mean of what is at least 1 on it. *)
Lemma event_le_mean (A : tape -> bool) f :
  (forall w, 0 <= f w) -> (forall w, A w -> 1 <= f w) -> E (fun w => (A w)%:R) <= E f.
Proof. by move=> ge0 ge1; apply: ler_mean => w; case: (A w) (ge1 w) (ge0 w) => [/(_ isT)|_]. Qed.

(* The union bound, for at most n events of probability at most a. *)
Lemma union_bound (T : eqType) (l : seq T) (A : tape -> pred T) n a : (size l <= n)%N -> 0 <= a ->
  (forall j, j \in l -> E (fun w => (A w j)%:R) <= a) -> E (fun w => (has (A w) l)%:R) <= n%:R * a.
Proof.
move=> + a_ge0; elim: l n => [n _ _|j l IH [//|n] short rare].
  by rewrite /= mean_const mulr_ge0.
rewrite mulrS mulrDl mul1r; apply: le_trans (lerD (rare j (mem_head _ _)) (IH n short _)).
  by rewrite -meanD; apply: ler_mean => w; rewrite -natrD ler_nat /=; case: (A w j).
by move=> k kl; apply: rare; rewrite inE kl orbT.
Qed.

(* The same, for the chance that not all of them hold. *)
Lemma union_bound_all (T : eqType) (l : seq T) (A : tape -> pred T) n a :
  (size l <= n)%N -> 0 <= a -> (forall j, j \in l -> E (fun w => (~~ A w j)%:R) <= a) ->
  E (fun w => (~~ all (A w) l)%:R) <= n%:R * a.
Proof.
move=> short a_ge0 rare; under eq_mean => w do rewrite -has_predC.
exact: (@union_bound _ _ (fun w => predC (A w))).
Qed.

(** The tower rule. Each n of a list has a coin of J, `name n`, which is true at the given rate,
    or is `sure` to count as true. P and g do not read J. Then, given all other coins, the number
    of true coins among the n with P is binomial. *)
Lemma mean_binomial (J : pred coin) (name : nat -> coin) (sure : bool) (rate : R) (l : seq nat)
    (P : tape -> pred nat) (g : nat -> tape -> R) :
  injective name -> uniq l ->
  (forall n, if sure then rate = 1 else chance (name n) = rate) ->
  (forall n, n \in l -> J (name n) /\ name n \in coins I p) ->
  (forall n, ignores J (P^~ n)) -> (forall j, ignores J (g j)) ->
  E (fun w => g (count (fun n => (sure || shows w (name n)) && P w n) l) w) =
  E (fun w => Bin rate (count (P w) l) (g^~ w)).
Proof.
move=> name_inj + has_rate + P_blind; elim: l g => //= n l IH g /andP[new distinct] named g_blind.
have [in_J tossed] := named n (mem_head _ _).
have {}IH h := IH h distinct (fun m ml => named m (@mem_behead _ (n :: l) m ml)).
under [RHS]eq_mean => w do rewrite Bin_addb.
rewrite meanD !meanZ -(IH g) // -(IH (fun j w => g (P w n + j)%N w)); last first.
  by move=> j v w differ; rewrite (P_blind n v w differ); apply: g_blind.
have {IH} := has_rate n; case: sure {has_rate} => [->|<-] /=.
  by rewrite subrr mul0r addr0 mul1r.
have widen v w : differ_only (pred1 (name n)) v w -> differ_only J v w.
  by move=> differ c outside; apply: differ; apply: contra outside => /eqP ->.
have same_rest v w : differ_only (pred1 (name n)) v w ->
    count (fun m => shows v (name m) && P v m) l = count (fun m => shows w (name m) && P w m) l.
  move=> differ; apply: eq_in_count => m ml; rewrite (P_blind m v w (widen _ _ differ)) differ //=.
  by rewrite (inj_eq name_inj) (memPn new).
rewrite -mean_if //; first by apply: eq_mean => w; case: shows.
- move=> v w differ; rewrite (same_rest v w differ) (P_blind n v w (widen _ _ differ)).
  exact/g_blind/widen.
- by move=> v w differ; rewrite (same_rest v w differ); apply/g_blind/widen.
Qed.
End Mean.
