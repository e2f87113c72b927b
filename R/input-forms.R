#' The data that aplsm(), lsm() and blsm() accept
#'
#' Pass what `read.csv()`, readr, readxl, haven, igraph or network gave you.
#' Every form of the same data gives the same fit. A choice that you should
#' check gets a message, and an ambiguous input gets an error that names the way
#' out. `summary()` of a fit shows how each column was read, and
#' `vignette("preparing-data")` has examples.
#'
#' @section Networks:
#' * **An adjacency matrix**: a base or Matrix matrix, or a data frame, perhaps
#'   with the ids in its first column. Named rows and columns may be in
#'   different orders, and headers such as `X101` are matched with the id `101`.
#'   Rows send ties and columns receive them.
#' * **An edge list**: a data frame or matrix with a row for each tie, or
#'   `table(from, to)`, flat or not. The ends are the columns named `from` and
#'   `to` (or `source` and `target`, `ego` and `alter`, and the like); otherwise
#'   the only two columns, or the one pair that share their values.
#' * **A survey's columns** `friend1`, `friend2`, ...: use [nominations()].
#' * **A graph** of igraph, tidygraph or network, or an edge list made by
#'   network or sna. Its vertex attributes serve when `attributes` is left out
#'   or names some of them. Those for drawing, such as `color`, or `x` with `y`,
#'   are used only if named.
#'
#' With `directed = NULL`, a graph keeps its own direction, and so does an edge
#' list with a column that says `"Directed"` or `"Undirected"`. Any other edge
#' list is directed if some pairs are listed both ways and others one way, or
#' with two different weights. A matrix is directed unless it is symmetric, or
#' has ties in one triangle only. With `directed = FALSE`, a binary tie in
#' either direction counts, a known value stands for a missing one across the
#' diagonal, and two different weights for one pair are an error.
#'
#' Self-loops are dropped. So are repeated ties, except in a network of counts,
#' where they add up. An undirected graph that stores its ties both ways has
#' each counted once: that is taken to be so when no pair has more than two
#' edges, and two always agree in weight (without weights, when every pair has
#' two).
#'
#' A binary network holds 0 and 1; other values need `network_family`. The
#' weights of an edge list or graph are the column named in `weight`, else one
#' with a name such as `weight`, `value` or `Freq`, else the only numeric one. A
#' pair that is not listed is 0 in every family, and a listed weight of 0 is no
#' tie even in a binary network.
#'
#' | the ties have | result |
#' |---|---|
#' | several relations or waves | merged, with a message, unless in `relation` |
#' | classes that use the same ids | likewise, unless in `groups` |
#' | a column `rank`, `id` or `color` | ignored, unless it is the `weight` |
#' | both signs | an error, unless they are gaussian weights |
#' | SIENA's 9, 10 or 11 | an error if binary: recode 9 and 10 as `NA` |
#' | a receiver such as `-1`, `99` or `"none"` | a person, with a message |
#'
#' @section Relations:
#' Several relations among the same persons may be a named list of networks in
#' any form, an array of persons by persons by relations (or sna's, with the
#' relations first), or one edge list or graph whose column is named in
#' `relation`. They keep their order: that of the list, of a factor's levels, or
#' of their first ties. `network_family`, `directed` and `weight` may be vectors
#' named by relation, with one unnamed value for the rest, and `nonrespondents`
#' such a list.
#'
#' Networks are matched by id. Someone whom a matrix, a graph or [nominations()]
#' leaves out has unknown ties in that relation. Someone whom a plain edge list
#' leaves out has no ties in it. Waves can be given as relations, but then **the
#' persons do not move**: one map serves all waves.
#'
#' @section Groups:
#' `groups` names a column of `data`, else of the attributes, the graph or the
#' edge list. Or it is a vector, named by id or in the persons' order. Everyone
#' needs a group. A tie between groups is an error, but a 0 or `NA` there is
#' not.
#'
#' Ids may start again in each group if the edge list has the groups' column
#' too. Then all ids carry their group: pupil 7 of class 3a is `"3a:7"`, in
#' results and in arguments such as `nonrespondents`.
#'
#' A list holds a network for each group, not each relation, if its names are
#' values of `groups` (as with `groups = names(network)`), or if no id is in two
#' of its networks.
#'
#' @section Covariates:
#' A column is looked up in `data`, else in the attributes as you gave them,
#' else in the graph. `data` is matched as the attributes are. Its other persons
#' are ignored, except beside an edge list in [lsm()], whose isolates they are.
#' A missing value is an error. So is a term that is constant, or collinear with
#' others, over the observed pairs or within groups. One that separates ties
#' from non-ties gets a warning.
#'
#' `edgecov(y)` takes an edge attribute or a graph attribute `y` of the network,
#' else the object `y`: any form of network, or a list with one for each group.
#' `edgecov(y, "km")` names its column of values; without that, a network object
#' of statnet stands for its 0/1 ties. Pairs that it does not list are 0, and a
#' list with each pair once holds both ways. It may be `NA` only where the tie
#' is unknown (with `mutual`, both ways), and such a tie cannot be predicted. It
#' must be symmetric if a network is undirected.
#'
#' If `y` is the name of one of several relations, `edgecov(y)` takes that one.
#' The term then enters only the relations that no `edgecov()` names. They are
#' predicted and simulated given its observed ties.
#'
#' @section Attributes:
#' A data frame, a base or Matrix matrix or a vector with a row for each person,
#' or a two-mode graph, whose first mode (`type = FALSE` in igraph) is the
#' persons.
#'
#' | column | becomes |
#' |---|---|
#' | logical, 0/1, yes/no, true/false | one binary attribute |
#' | 1/2 | one binary attribute, with **2 as yes** |
#' | two other numbers | one binary attribute: the larger that is not 0 |
#' | more than two numbers, also as text | one gaussian attribute |
#' | a factor or other text | a binary attribute per level: `town: north` |
#' | labelled (haven) | its labels if every value has one, else numbers |
#' | select-all answers: `art;judo` | a binary attribute per choice |
#' | names, free text, dates, lists | an error that names the column |
#' | nothing, or saved row numbers | dropped |
#' | one value for everyone | dropped, unless it is a yes or a no |
#'
#' Outer spaces in text are ignored, and so is case, except between the levels
#' of a factor. One `family` applies to every numeric column; a vector named by
#' column applies to those columns, and `"binary"` there makes levels of text
#' that would be refused. Gaussian columns are centred and scaled unless
#' `standardise = FALSE`. Messages point out a few whole numbers that may be
#' codes for categories (use [factor()]), a value such as 9 or -99 that may mean
#' missing, and text whose encoding had to be guessed.
#'
#' The survey model differs in two ways. Ordered factors, 1/2, and whole numbers
#' with 3 to 10 values are ordinal. Other factors and text, yes/no too, are
#' categorical.
#'
#' @section Ids:
#' Persons are matched by id whenever both sides have ids. Ids are labels,
#' compared as text: `100000` matches `"100000"`, but `"a1"` is not `"A1"`, nor
#' `7` `"007"` or `"S7"`. Such near misses are pointed out. The table's ids are
#' the column named in `id`; else the column, or the row names, that match the
#' network; else a column with a name such as `id`.
#'
#' * A person in the table alone has no ties.
#' * A person in the network alone has missing attributes.
#' * If a side has no ids, a matrix is matched with the table row by row, and an
#'   edge list must use the table's row numbers. This is refused if a column
#'   could be the ids.
#' * Repeated or missing ids, no id in common, and unequal sizes without ids are
#'   errors. With `groups`, ids may repeat across groups.
#'
#' Results list the table's persons first, in its order. An edge list's persons
#' are sorted. An edge list cannot show isolates: to keep them in [lsm()], pass
#' a matrix or a graph, or the table of persons as `data`.
#'
#' @section Missing values:
#' `NA` is unknown, never 0: the cell is left out of the likelihood, and
#' `predict()` fills it in. Empty text, the text `"NA"` or `"N/A"`, SPSS missing
#' codes, an `NA` weight and network's missing edges are missing too. Empty rows
#' of a data frame are dropped, but never from between rows that are matched
#' with persons by position.
#'
#' A **non-respondent** is someone whose own ties are unknown, though others
#' could name them. List their ids in `nonrespondents` (row numbers, for a
#' network without ids), or give each a row of `NA`. Only the first is cheap in
#' a large network. In a directed network they may send no tie. In an undirected
#' one, a pair is known if either of the two answered. Someone whom nobody could
#' name either has `NA` in their column too.
#'
#' @section Limits:
#' Sparse input stays sparse. The data take 12 bytes for each cell that is not
#' zero, twice that for an undirected tie, and a missing cell counts as one that
#' is not zero. Each relation, and the attributes, can store 2,147,483,647 such
#' cells. A result above 4 GB, such as the predictions for all pairs of a large
#' network, is refused; `options(aplsm.max_gb = )` moves that limit. Read ids of
#' more than 15 digits as text.
#'
#' @section Conditions:
#' Errors, warnings and messages have the classes `aplsm_error`,
#' `aplsm_warning` and `aplsm_message`, and one more for their cause, such as
#' `aplsm_error_duplicate_id` or `aplsm_message_self_loops`.
#'
#' @examples
#' ties <- data.frame(from = c("a", "a", "b", "c"), to = c("b", "c", "c", "d"))
#' persons <- data.frame(
#'   id = c("a", "b", "c", "d", "e"),
#'   sings = c("Yes", "yes", "no", "", "no"),
#'   town = c("north", "north", "south", "south", "south")
#' )
#' set.seed(1)
#' fit <- aplsm(ties, persons)
#' predict(fit, "attributes")
#' @name aplsm_input
NULL
