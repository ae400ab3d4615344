/** The tabs that the playground opens with. Each runs as it stands, for someone whose roles permit it. */
export const examples = [
  `# You are signed in here whenever you are signed in to Muster.
# Press Ctrl+Enter to run, and Ctrl+Space for suggestions.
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
  `# Each record says which events you can fire on it, and if not, why.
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
  `# This changes real data: it adds a posting, and logs that you did.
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
