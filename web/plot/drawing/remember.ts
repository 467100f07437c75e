/** Keeps a function's last answer for as long as its first `compared` arguments are the very same. */
export function remember<Arguments extends unknown[], Answer>(
  work: (...given: Arguments) => Answer,
  compared = Infinity,
): (...given: Arguments) => Answer {
  let last: { given: Arguments; answer: Answer } | undefined;
  return (...given) => {
    if (!last?.given.every((argument, i) => i >= compared || argument === given[i]))
      last = { given, answer: work(...given) };
    return last.answer;
  };
}
