signature(indented).

bot *> bot.                             % error: 'bot' is the most general type
(one ; thing) *> bot.                   % error: must imply a type
(one, many) *> bot.                     % warning: the implication never applies
fun twice(-, -).                        % error: needs one '-'
p(X) if when(X = (=\= one), true).      % error: nothing can wait for this condition
q(X) if when(p(X), true).               % error: a condition must be
all forall _ rule _ do true.            % error: between 'forall' and 'do'
:- [trale_home(viewer)].                % warning: trale_home(viewer) is not loaded

%? mgsat shared
%= shared{name:a_(id(_1)) number:one}
