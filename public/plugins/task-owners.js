// Finds who was given a task, on lines such as "Action: Zoé Martin - book the room".
// Made for a rule: "share meeting notes with those who have something to do".

function identify({ text }) {
  const lines = text.matchAll(/^(?:- )?(?:action|to ?do|à faire) ?: *(.+?) +[-–—] /gim)
  return [...lines]
    .flatMap(([, who]) => who.split(/, *| and | et /))
    .map(who => (who.includes('@') ? { email: who } : { name: who }))
}
