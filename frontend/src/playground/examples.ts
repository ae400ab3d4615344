/** The tabs that the playground opens with. Each runs as it stands, for someone whose roles permit it. */
export const examples = [
  `# Signing in to Muster signs you in here too.
# Ctrl+Enter runs; Ctrl+Space suggests.
query WhoAmI {
  viewer {
    name
    organization {
      name
    }
    roles {
      name
    }
    views
  }
}
`,
  `# Each record says which events you can fire,
# and why not.
query Pipeline {
  pipelineSummary {
    status
    count
  }
  candidates(filter: { status: APPLIED }, first: 5) {
    nodes {
      id
      fullName
      version
      availableEvents {
        name
        allowed
        reasons
      }
    }
  }
}
`,
  `query WaitingForMe {
  leaveRequests(filter: { awaitingMe: true }, first: 10) {
    nodes {
      id
      employee {
        fullName
      }
      startDate
      days
    }
  }
  timeEntries(filter: { awaitingMe: true }) {
    totalCount
  }
}
`,
  `query Lifecycles {
  lifecycles {
    object
    events {
      name
      from
      to
      guards {
        description
      }
    }
  }
}
`,
  `# This changes real data: it adds a posting.
mutation AddPosting {
  createJobPosting(input: { title: "Technical writer" }) {
    id
    status
    history {
      action
      actor {
        name
      }
    }
  }
}
`,
].map((query) => ({ query }));
