/** Keeps a function's last answer for as long as it is given the very same arguments. */
export function remember<Arguments extends unknown[], Answer>(
  work: (...given: Arguments) => Answer,
): (...given: Arguments) => Answer {
  let last: { given: Arguments; answer: Answer } | undefined;
  return (...given) => {
    if (!last?.given.every((argument, i) => argument === given[i]))
      last = { given, answer: work(...given) };
    return last.answer;
  };
}
