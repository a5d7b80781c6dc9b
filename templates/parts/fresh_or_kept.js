// A weak link is worse than none: it never fails. So the server has only `patience` to answer.
async function freshOrKept(request, kept, patience) {
  const late = new Promise((resolve) => setTimeout(resolve, patience));
  const fresh = fetch(request);
  const answer = await Promise.race([fresh.catch(() => null), late]);
  return answer && answer.status < 500 ? answer : ((await kept()) ?? fresh);
}
